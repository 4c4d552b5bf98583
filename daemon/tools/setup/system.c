#include "tools/setup/system.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "hardware/host/sysfs.h"
#include "tools/dialogue.h"
#include "tools/setup/save.h"
#include "util/clock.h"

#define GROUP "lcd"
#define SERVICE "lcdd.service"
#define MONITOR "lcdd-monitor.service"
#define LCDPROC "lcdproc.service"
#define I2C_LINE "dtparam=i2c_arm=on"
#define INSTALLED "LoadState=loaded\n"
#define ACTIVE "ActiveState=active\n"
#define ENABLED "UnitFileState=enabled\n"
#define ONLINE_WAIT (10 * SECOND)

enum { POLL_MICROSECONDS = 200000 };

/* Runs a command, and keeps what it prints. Its errors go to the user. */
static bool run_for(struct text *printed, const char *const *command)
{
	posix_spawn_file_actions_t actions;
	int output = memfd_create("output", MFD_CLOEXEC), status = -1;
	pid_t child;

	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
	if (posix_spawnp(&child, *command, &actions, NULL, (char *const *)command, environ) == 0)
		TEMP_FAILURE_RETRY(waitpid(child, &status, 0));
	posix_spawn_file_actions_destroy(&actions);
	ssize_t length = pread(output, printed->text, sizeof printed->text - 1, 0);

	printed->text[MAX(length, 0)] = '\0';
	close(output);
	return status == 0;
}

#define COMMAND(...) ((const char *const[]){ __VA_ARGS__, NULL })

/* Shows the command, as it changes the system. */
static bool run(const char *const *command)
{
	struct text shown = { "" }, ignored;

	for (const char *const *word = command; *word; word++)
		shown = text_of("%s %s", shown.text, *word);
	say(" %s", shown.text);
	return run_for(&ignored, command) || say_failure("That failed:%s", shown.text);
}

bool load_i2c_dev(void)
{
	return !any_file_matches("/dev/i2c-*") && any_file_matches("/sys/bus/i2c/devices/i2c-*") &&
	       agree("I2C needs the kernel module i2c-dev. Load it?") &&
	       run(COMMAND("modprobe", "i2c-dev"));
}

static const char *boot_config(void)
{
	return any_file_matches("/boot/firmware/config.txt") ? "/boot/firmware/config.txt"
							     : "/boot/config.txt";
}

/* Behind [all], since the file may end in a part for another model. */
static bool add_to_boot_config(void)
{
	static const char addition[] = "\n[all]\n" I2C_LINE "\n";
	struct buffer text = { 0 };
	bool done = load_for_saving(boot_config(), &text);

	if (done && !strstr(buffer_text(&text), addition)) {
		buffer_add(&text, addition);
		done = save_file(boot_config(), &text);
	}
	buffer_free(&text);
	return done;
}

/* dtparam lasts until the next boot. keep_pi_i2c_on() makes it last, once a panel is found. */
bool switch_pi_i2c_on(struct system *system)
{
	struct text ignored;

	if (run_for(&ignored, COMMAND("sh", "-c", "command -v dtparam"))) {
		system->switched_i2c_on =
			agree("I2C is off, and a panel with four wires needs it. Switch it on?") &&
			run(COMMAND("dtparam", "i2c_arm=on")) &&
			run(COMMAND("modprobe", "i2c-dev"));
		return system->switched_i2c_on;
	}
	system->needs_reboot =
		!dialogue_assumes_yes() && any_file_matches("%s", boot_config()) &&
		agree(text_of("I2C is off. Add " I2C_LINE " to %s?", boot_config()).text) &&
		add_to_boot_config();
	return false;
}

bool keep_pi_i2c_on(const struct system *system)
{
	struct text is_off;

	if (!run_for(&is_off, COMMAND("raspi-config", "nonint", "get_i2c")))
		return !system->switched_i2c_on || add_to_boot_config();
	if (*is_off.text == '0' ||
	    (!system->switched_i2c_on && !agree("I2C would be off after a reboot. Keep it on?")))
		return true;
	/* To raspi-config, 0 means on. */
	return run(COMMAND("raspi-config", "nonint", "do_i2c", "0"));
}

static const char *invoking_user(void)
{
	const char *name = getenv("SUDO_USER");

	if (!name)
		name = getenv("DOAS_USER");
	return name ? name : getlogin();
}

static bool needs_group(const char *name)
{
	const struct passwd *user = name ? getpwnam(name) : NULL;
	const struct group *group = getgrnam(GROUP);

	if (!user || !group || user->pw_uid == 0 || user->pw_gid == group->gr_gid)
		return false;
	for (char **member = group->gr_mem; *member; member++)
		if (equal(*member, name))
			return false;
	return true;
}

bool join_group(struct system *system)
{
	const char *user = invoking_user();

	if (!needs_group(user) ||
	    !agree(text_of("Add %s to the group " GROUP ", to write to the panel without sudo?",
			   user)
			   .text))
		return true;
	if (!run(COMMAND("usermod", "--append", "--groups", GROUP, user)))
		return false;
	system->new_member = user;
	return true;
}

/* False without systemd. `state` is INSTALLED, ACTIVE or ENABLED. */
static bool unit_is(const char *unit, const char *state)
{
	struct text name = text_of("%.*s", (int)strcspn(state, "="), state), line;

	return any_file_matches("/run/systemd/system") &&
	       run_for(&line, COMMAND("systemctl", "show", "--property", name.text, unit)) &&
	       equal(line.text, state);
}

/* It may drive another panel, so --yes leaves it running. */
bool stop_lcdproc(void)
{
	if (!unit_is(LCDPROC, ACTIVE))
		return true;
	say("LCDd runs, as " LCDPROC ", and must not share a panel with lcdd. For lcdd to serve "
	    "its clients, set lcdproc = yes under [server] afterwards.");
	return dialogue_assumes_yes() || !agree("Stop LCDd, and start it no more at boot?") ||
	       run(COMMAND("systemctl", "disable", "--quiet", "--now", LCDPROC));
}

static bool is_online(struct text *status)
{
	return run_for(status, COMMAND("lcdctl", "--panel", "lcdd", "status"));
}

bool stop_service(struct system *system, bool even_if_offline)
{
	struct text status;

	if (!system->may_change || !unit_is(SERVICE, ACTIVE) ||
	    !(even_if_offline || is_online(&status)))
		return true;
	if (!agree("The service lcdd holds the panel. Stop it until the setup is over?"))
		return false;
	system->stopped_service = true;
	/* Any client would start it again through its socket. */
	return run(COMMAND("systemctl", "stop", "lcdd.socket", SERVICE));
}

void resume_service(struct system *system)
{
	if (system->stopped_service)
		run(COMMAND("systemctl", "start", SERVICE));
	system->stopped_service = false;
}

static bool await_online(void)
{
	int64_t deadline = clock_now() + ONLINE_WAIT;
	struct text status;
	bool online;

	while (!(online = is_online(&status)) && clock_now() < deadline && !dialogue_is_cancelled())
		usleep(POLL_MICROSECONDS);
	say_lines("  ", status.text);
	return online ||
	       say_failure("The service does not drive the panel. Its log: journalctl -u lcdd");
}

bool start_service(struct system *system, bool *online)
{
	*online = false;
	system->has_service = unit_is(SERVICE, INSTALLED);
	if (!system->has_service) {
		say("There is no service lcdd for systemd to start here; ./dev install adds it.");
		return true;
	}
	if (!system->stopped_service && !agree("Put the config into force in the service lcdd?"))
		return true;
	system->stopped_service = false;
	if (!run(COMMAND("systemctl", "reload-or-restart", SERVICE)))
		return false;
	*online = await_online();
	return *online && (unit_is(SERVICE, ENABLED) || !agree("Start it at every boot?") ||
			   run(COMMAND("systemctl", "enable", "--quiet", SERVICE)));
}

bool offer_monitor(void)
{
	return !unit_is(MONITOR, INSTALLED) || unit_is(MONITOR, ENABLED) ||
	       !agree("Show this machine's name, address, load and temperature from now on?") ||
	       run(COMMAND("systemctl", "enable", "--quiet", "--now", MONITOR));
}

#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/signalfd.h>
#include <termios.h>
#include <unistd.h>

#include "commands/handlers.h"
#include "input/input.h"
#include "input/keyboard.h"
#include "picture/picture.h"

#define ENTER_FULL_SCREEN "\033[?1049h\033[?25l\033[?7l"
#define LEAVE_FULL_SCREEN "\033[?7h\033[?25h\033[?1049l"
#define HOME "\033[H"
#define ERASE_REST_OF_LINE "\033[K"
#define ERASE_REST "\033[J"

struct watcher {
	struct client *client;
	cJSON *rom, *frame;
	char rom_name[32];
	bool full_screen, has_keys, may_press, was_refused;
	struct termios saved;
	int signals;
};

static bool fetch(struct client *client, const char *method, cJSON **kept, struct error *error)
{
	if (!try_call(client, method, NULL, error))
		return false;
	cJSON_Delete(*kept);
	*kept = client->result;
	client->result = NULL;
	return true;
}

static bool subscribe(struct watcher *watcher, struct error *error)
{
	if (!try_call(watcher->client, "info", NULL, error))
		return false;
	watcher->may_press = cJSON_IsTrue(json_member(watcher->client->result, "inject"));
	cJSON *params = json_parse("{\"events\":[\"frame\"]}");
	bool done = fetch(watcher->client, "rom.get", &watcher->rom, error) &&
		    try_call(watcher->client, "subscribe", params, error) &&
		    fetch(watcher->client, "frame.get", &watcher->frame, error);

	copy_string(watcher->rom_name, sizeof watcher->rom_name,
		    json_string(watcher->frame, "rom"));
	cJSON_Delete(params);
	return done;
}

/* Frames that come while it waits for a reply are passed over, so it asks for the newest. */
static void follow_rom(struct watcher *watcher)
{
	struct error ignored;

	while (!equal(watcher->rom_name, json_string(watcher->frame, "rom"))) {
		copy_string(watcher->rom_name, sizeof watcher->rom_name,
			    json_string(watcher->frame, "rom"));
		if (!fetch(watcher->client, "rom.get", &watcher->rom, &ignored) ||
		    !fetch(watcher->client, "frame.get", &watcher->frame, &ignored))
			return;
	}
}

static void paint_full_screen(const struct watcher *watcher, char *picture)
{
	const char *screen = json_string(watcher->frame, "screen");

	fputs(HOME, stdout);
	while (*picture)
		printf("%s" ERASE_REST_OF_LINE "\n", strsep(&picture, "\n"));
	printf(" %s%s%sq quits" ERASE_REST,
	       watcher->client->link.fd < 0 ? "waiting for lcdd" : screen,
	       *screen || watcher->client->link.fd < 0 ? " · " : "",
	       watcher->was_refused			 ? "keys need inject = yes under [keys] · "
	       : watcher->may_press && watcher->has_keys ? "arrows, Enter and Esc are its keys · "
							 : "");
}

static void paint(const struct watcher *watcher)
{
	struct buffer out = { 0 };
	struct picture picture;

	picture_init(&picture, watcher->frame, watcher->rom);
	picture_to_terminal(&picture, tty_of_stdout(), &out);
	if (watcher->client->options.flags & FLAG_JSON)
		print_json(watcher->frame);
	else if (watcher->full_screen)
		paint_full_screen(watcher, out.data);
	else
		fputs(out.data, stdout);
	fflush(stdout);
	buffer_free(&out);
}

/* Of the frames that have piled up, a terminal gets only the newest. */
static void receive_frames(struct watcher *watcher)
{
	struct link *link = &watcher->client->link;
	struct error ignored;

	do {
		const char *line = link_receive(link, &ignored);
		cJSON *event = line ? json_parse(line) : NULL;

		if (equal(json_string(event, "method"), "frame")) {
			cJSON_Delete(watcher->frame);
			watcher->frame = cJSON_DetachItemFromObject(event, "params");
		}
		watcher->was_refused |= json_member(event, "error") != NULL;
		cJSON_Delete(event);
	} while (watcher->full_screen && link_has_line(link));
}

static bool is_told_to_quit(const struct pollfd *signals)
{
	struct signalfd_siginfo signal = { .ssi_signo = SIGWINCH };

	if (signals->revents && read(signals->fd, &signal, sizeof signal) < 0)
		return true;
	return signal.ssi_signo != SIGWINCH;
}

/* Returns false if the user quits. The reply is read among the frames. */
static bool pass_keys_on(struct watcher *watcher)
{
	int key = keyboard_read();
	struct error ignored;
	char request[80];

	if (key < 0 || watcher->client->link.fd < 0)
		return key != KEYBOARD_QUIT;
	snprintf(request, sizeof request,
		 "{\"method\":\"key.press\",\"params\":{\"key\":\"%s\"}}\n",
		 param_specs[P_KEY].words[key]);
	watcher->was_refused = false;
	link_send(&watcher->client->link, request, strlen(request), &ignored);
	return true;
}

static void watch(struct watcher *watcher)
{
	struct link *link = &watcher->client->link;
	struct error ignored;

	for (bool changed = true;;) {
		struct pollfd watched[] = { { link->fd, POLLIN },
					    { watcher->signals, POLLIN },
					    { watcher->has_keys ? STDIN_FILENO : -1, POLLIN } };

		if (changed)
			paint(watcher);
		if (ferror(stdout))
			return;
		poll(watched, COUNT(watched),
		     link_has_line(link) ? 0
		     : link->fd < 0	 ? RECONNECT_MILLISECONDS
					 : -1);
		if (is_told_to_quit(&watched[1]) || (watched[2].revents && !pass_keys_on(watcher)))
			return;
		changed = link->fd < 0 && subscribe(watcher, &ignored);
		if (watched[0].revents || link_has_line(link)) {
			receive_frames(watcher);
			follow_rom(watcher);
			changed = link->fd >= 0;
		}
		changed |= watcher->full_screen;
	}
}

static void set_up_terminal(struct watcher *watcher)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGHUP);
	sigaddset(&signals, SIGWINCH);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	watcher->signals = signalfd(-1, &signals, SFD_CLOEXEC);
	watcher->full_screen =
		isatty(STDOUT_FILENO) && !(watcher->client->options.flags & FLAG_JSON);
	watcher->has_keys = watcher->full_screen && tcgetattr(STDIN_FILENO, &watcher->saved) == 0;
	if (watcher->has_keys) {
		struct termios keys = watcher->saved;

		keys.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
		keys.c_cc[VSUSP] = keys.c_cc[VQUIT] = _POSIX_VDISABLE;
		tcsetattr(STDIN_FILENO, TCSANOW, &keys);
	}
	if (watcher->full_screen)
		fputs(ENTER_FULL_SCREEN, stdout);
}

static void restore_terminal(const struct watcher *watcher)
{
	if (watcher->full_screen)
		fputs(LEAVE_FULL_SCREEN, stdout);
	if (watcher->has_keys)
		tcsetattr(STDIN_FILENO, TCSANOW, &watcher->saved);
	close(watcher->signals);
}

enum status run_watch(struct client *client)
{
	struct watcher watcher = { client };
	struct error error;
	bool subscribed = subscribe(&watcher, &error);

	if (subscribed) {
		set_up_terminal(&watcher);
		watch(&watcher);
		restore_terminal(&watcher);
	}
	cJSON_Delete(watcher.rom);
	cJSON_Delete(watcher.frame);
	return subscribed ? DONE : report(&error);
}

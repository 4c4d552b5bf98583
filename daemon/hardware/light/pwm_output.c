/* A channel of /sys/class/pwm. It stays enabled at 0 %, since a disabled one has no set level. */
#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <strings.h>
#include <unistd.h>

#include "base/wait.h"
#include "hardware/host/sysfs.h"
#include "hardware/light/output.h"
#include "util/clock.h"

#define PWM_CLASS "/sys/class/pwm"
#define UDEV_TIMEOUT SECOND
enum { SWITCHED_FREQUENCY = 1000 };

struct pwm {
	struct output output;
	char directory[SYSFS_PATH_SIZE];
	long long period;
	bool inversed;
	bool exported; /* by this process */
};

static bool pwm_set(struct output *output, uint32_t duty, struct error *error)
{
	struct pwm *pwm = CONTAINER_OF(output, struct pwm, output);
	long long lit = duty_steps(duty, pwm->period);

	return sysfs_write_number(
		pwm->directory, "duty_cycle",
		output->spec->active_low == pwm->inversed ? lit : pwm->period - lit, error);
}

/* The directory comes at once, but udev gives us its files a moment later. */
static void await_permission(const struct pwm *pwm)
{
	static const char *const files[] = { "period", "duty_cycle", "enable" };
	int64_t give_up = clock_now() + UDEV_TIMEOUT;
	char path[SYSFS_PATH_SIZE + 16];

	for (size_t i = 0; i < COUNT(files); i++) {
		snprintf(path, sizeof path, "%s/%s", pwm->directory, files[i]);
		while (access(path, W_OK) < 0 && clock_now() < give_up)
			wait_until(clock_now() + 10 * MILLISECOND);
	}
}

bool pwm_device_name(const char *chip, char *name, size_t size)
{
	char path[SYSFS_PATH_SIZE], target[SYSFS_PATH_SIZE] = "";

	snprintf(path, sizeof path, PWM_CLASS "/%s/device", chip);
	if (readlink(path, target, sizeof target - 1) < 0)
		return false;
	const char *slash = strrchr(target, '/');

	return copy_string(name, size, slash ? slash + 1 : target);
}

/* `name` is pwmchipN, or the name of a device, which stays the same when the chips renumber. */
static bool find_chip(const char *name, char *directory, size_t size)
{
	char device[GPIO_NAME_SIZE];
	bool found = false;
	glob_t chips = { 0 };

	snprintf(directory, size, PWM_CLASS "/%s", name);
	if (starts_with(name, "pwmchip"))
		return access(directory, F_OK) == 0;
	glob(PWM_CLASS "/pwmchip*", 0, NULL, &chips);
	for (size_t i = 0; i < chips.gl_pathc && !found; i++) {
		const char *chip = strrchr(chips.gl_pathv[i], '/') + 1;

		found = pwm_device_name(chip, device, sizeof device) &&
			strcasecmp(device, name) == 0 &&
			copy_string(directory, size, chips.gl_pathv[i]);
	}
	globfree(&chips);
	return found;
}

static bool export_channel(struct pwm *pwm, const struct output_spec *spec, struct error *error)
{
	char chip[SYSFS_PATH_SIZE - 16];

	/* The overlay's default pin is GPIO18, which the usual wiring has for DB6. */
	if (!find_chip(spec->name, chip, sizeof chip))
		return fail(
			error, ERROR_OFFLINE,
			"there is no %s in " PWM_CLASS
			"; a Raspberry Pi needs dtoverlay=pwm,pin=12,func=4 in config.txt for GPIO12, and a reboot",
			spec->name);
	snprintf(pwm->directory, sizeof pwm->directory, "%s/pwm%d", chip, spec->number);
	if (access(pwm->directory, F_OK) == 0)
		return true;
	if (sysfs_write_number(chip, "export", spec->number, error)) {
		pwm->exported = true;
		await_permission(pwm);
		return true;
	}
	error_prefix(error, "channel %d %s: ", spec->number,
		     errno == EBUSY ? "is held by a kernel driver" : "cannot be exported");
	return false;
}

static void read_polarity(struct pwm *pwm)
{
	char polarity[16];

	read_small_file(polarity, sizeof polarity, NULL, "%s/polarity", pwm->directory);
	pwm->inversed = equal(polarity, "inversed");
}

/* A running channel keeps its polarity, as does one that has only one. The duty makes up for it. */
static void choose_polarity(struct pwm *pwm)
{
	struct error ignored;
	long long enabled;
	bool active_low = pwm->output.spec->active_low;

	if (pwm->inversed != active_low &&
	    sysfs_read_number(pwm->directory, "enable", &enabled, &ignored) && !enabled &&
	    sysfs_write(pwm->directory, "polarity", active_low ? "inversed" : "normal", &ignored))
		pwm->inversed = active_low;
}

/*
 * The kernel refuses a duty above the period. So a duty goes first, for a period that shrinks, and
 * may fail. It is the final one, because 0 would flash an active-low light that is running.
 */
static bool start(struct pwm *pwm, uint32_t duty, struct error *error)
{
	read_polarity(pwm);
	pwm_set(&pwm->output, duty, error);
	if (!sysfs_write_number(pwm->directory, "period", pwm->period, error))
		return false;
	choose_polarity(pwm);
	return pwm_set(&pwm->output, duty, error) &&
	       sysfs_write(pwm->directory, "enable", "1", error);
}

static bool pwm_open(struct output *output, enum channel channel, uint32_t duty,
		     struct error *error)
{
	struct pwm *pwm = CONTAINER_OF(output, struct pwm, output);

	pwm->period =
		SECOND / (output->spec->frequency ? output->spec->frequency : SWITCHED_FREQUENCY);
	return export_channel(pwm, output->spec, error) && start(pwm, duty, error);
}

/* A channel that was found exported stays so: a boot script may have set its permissions. */
static void pwm_release(struct output *output)
{
	struct pwm *pwm = CONTAINER_OF(output, struct pwm, output);
	struct error ignored;

	sysfs_write(pwm->directory, "enable", "0", &ignored);
	*strrchr(pwm->directory, '/') = '\0';
	if (pwm->exported)
		sysfs_write_number(pwm->directory, "unexport", output->spec->number, &ignored);
}

const struct output_kind pwm_output = { sizeof(struct pwm), pwm_open, pwm_set,
					.release = pwm_release };

/* A device of /sys/class/leds, or one colour of a multicolour one. */
#include <stdio.h>
#include <unistd.h>

#include "hardware/host/sysfs.h"
#include "hardware/light/output.h"
#include "util/buffer.h"

#define LED_CLASS "/sys/class/leds"

enum { WHOLE_LED = -1, LIST_SIZE = 128 };

struct led {
	struct output output;
	char directory[SYSFS_PATH_SIZE];
	long long steps;
	int color_index; /* in multi_intensity, or WHOLE_LED */
};

/*
 * The kernel wants all intensities in one write. While the brightness is 0 the other colours are
 * written as 0, or raising it would show whatever was left in them.
 */
static bool set_intensity(const struct led *led, long long value, struct error *error)
{
	char held[LIST_SIZE], *rest = held;
	struct buffer list = { 0 };
	long long brightness;

	if (!sysfs_read_number(led->directory, "brightness", &brightness, error) ||
	    !read_small_file(held, sizeof held, error, "%s/multi_intensity", led->directory))
		return false;
	for (int i = 0; rest && *rest; i++) {
		const char *other = strsep(&rest, " ");

		if (i == led->color_index || led->color_index == WHOLE_LED)
			buffer_printf(&list, "%s%lld", i ? " " : "", value);
		else
			buffer_printf(&list, "%s%s", i ? " " : "", brightness ? other : "0");
	}
	bool done = sysfs_write(led->directory, "multi_intensity", buffer_text(&list), error);

	buffer_free(&list);
	return done;
}

static bool led_set(struct output *output, uint32_t duty, struct error *error)
{
	const struct led *led = CONTAINER_OF(output, struct led, output);
	long long lit = duty_steps(duty, led->steps);
	long long value = output->spec->active_low ? led->steps - lit : lit;

	if (led->color_index != WHOLE_LED)
		return set_intensity(led, value, error) &&
		       sysfs_write_number(led->directory, "brightness", led->steps, error);
	return sysfs_write_number(led->directory, "brightness", value, error);
}

static int color_index(const char *directory, enum channel channel)
{
	static const char *const names[COLORS] = { "red", "green", "blue" };
	char colors[LIST_SIZE], *rest = colors;

	read_small_file(colors, sizeof colors, NULL, "%s/multi_index", directory);
	for (int index = 0; rest; index++)
		if (equal(strsep(&rest, " "), names[channel]))
			return index;
	return WHOLE_LED;
}

static bool has_rgb(const char *directory)
{
	for (enum channel color = RED; color < COLORS; color++)
		if (color_index(directory, color) == WHOLE_LED)
			return false;
	return true;
}

bool led_is_rgb(const char *name)
{
	char directory[SYSFS_PATH_SIZE];

	snprintf(directory, sizeof directory, LED_CLASS "/%s", name);
	/* Its driver may load later. The kernel names an LED [DEVICE:]COLOUR:FUNCTION. */
	if (access(directory, F_OK) < 0)
		return starts_with(name, "rgb:") || strstr(name, ":rgb:");
	return has_rgb(directory);
}

bool led_is_switched(const char *name)
{
	char steps[LIST_SIZE];

	read_small_file(steps, sizeof steps, NULL, LED_CLASS "/%s/max_brightness", name);
	return equal(steps, "1");
}

static bool find_color(struct led *led, enum channel channel, struct error *error)
{
	led->color_index = color_index(led->directory, channel);
	return led->color_index != WHOLE_LED ||
	       fail(error, ERROR_OFFLINE,
		    "%s is no multicolour LED with red, green and blue; give each colour an output of its own",
		    led->directory);
}

/* A multicolour LED's intensities start at zero, so its brightness alone lights nothing. */
static bool make_white(struct led *led, struct error *error)
{
	char colors[LIST_SIZE];

	if (has_rgb(led->directory))
		led->output.notice =
			"its multicolour LED is only driven in white; for colours, name it under each of red, green and blue, in place of output";
	return !read_small_file(colors, sizeof colors, NULL, "%s/multi_index", led->directory) ||
	       set_intensity(led, led->steps, error);
}

static bool take_control(struct led *led, struct error *error)
{
	struct error ignored;

	if (access(led->directory, F_OK) < 0)
		return fail(error, ERROR_OFFLINE,
			    "there is no %s; ls /sys/class/leds lists the LEDs", led->directory);
	/* A kernel without triggers lacks the file. */
	sysfs_write(led->directory, "trigger", "none", &ignored);
	if (!sysfs_read_number(led->directory, "max_brightness", &led->steps, error))
		return false;
	led->output.switched = led->steps == 1;
	return true;
}

static bool led_open(struct output *output, enum channel channel, uint32_t duty,
		     struct error *error)
{
	struct led *led = CONTAINER_OF(output, struct led, output);
	const struct output_spec *spec = output->spec;

	led->color_index = WHOLE_LED;
	snprintf(led->directory, sizeof led->directory, LED_CLASS "/%s", spec->name);
	return take_control(led, error) && (!spec->multicolor || find_color(led, channel, error)) &&
	       led_set(output, duty, error) && (spec->multicolor || make_white(led, error));
}

const struct output_kind led_output = { sizeof(struct led), led_open, led_set };

/* One channel of the backlight, or the contrast, on a GPIO line, a kernel PWM or an LED device. */
#pragma once

#include "base/frame.h"
#include "hardware/host/gpio_find.h"

/* The last two are on the panel's bus, and so belong to the panel's thread. */
enum output_type { OUTPUT_NONE, OUTPUT_GPIO, OUTPUT_PWM, OUTPUT_LED, OUTPUT_PORT, OUTPUT_CHIP };

/* Zero it before filling it in: it is compared as bytes. */
struct output_spec {
	enum output_type type;
	char chip[GPIO_CHIP_SIZE]; /* of a GPIO line */
	char name[GPIO_NAME_SIZE]; /* the line, the LED, or the PWM chip or its device */
	int number;		   /* the PWM channel, or the port bit */
	int frequency;		   /* 0 if it is only switched */
	bool active_low;
	bool multicolor; /* the three channels share this LED */
};

/* The first member of each kind's own struct, which the light's thread allocates. */
struct output {
	const struct output_kind *kind;
	const struct output_spec *spec;
	bool switched;	    /* the device has only on and off */
	const char *notice; /* something amiss that does not stop it, or NULL */
};

struct output_kind {
	size_t size; /* of its own struct */
	/* Starts the output at `duty`, with no flash of any other level. */
	bool (*open)(struct output *output, enum channel channel, uint32_t duty,
		     struct error *error);
	bool (*set)(struct output *output, uint32_t duty, struct error *error);
	/* Optional, and follows a failed `open` too. The level stays, for the next lcdd to take
	 * over. */
	void (*close)(struct output *output);
	/* Optional: gives back a device that the config no longer names. `close` follows. */
	void (*release)(struct output *output);
};

extern const struct output_kind gpio_output, pwm_output, led_output;

/* NULL for those that the panel's thread drives. */
static inline const struct output_kind *output_kind_of(enum output_type type)
{
	return type == OUTPUT_GPIO  ? &gpio_output
	       : type == OUTPUT_PWM ? &pwm_output
	       : type == OUTPUT_LED ? &led_output
				    : NULL;
}

/* Whether the LED has red, green and blue. One that is not there yet is told by its name. */
bool led_is_rgb(const char *name);

/* Whether the LED is there, and has only on and off. */
bool led_is_switched(const char *name);

/* The kernel's name for the device behind a pwmchipN, such as "fe20c000.pwm". */
bool pwm_device_name(const char *chip, char *name, size_t size);

/* The duty in steps of an output: at least one unless it is 0. */
static inline long long duty_steps(uint32_t duty, long long steps)
{
	return duty ? MAX((duty * steps + FULL_DUTY / 2) / FULL_DUTY, 1) : 0;
}

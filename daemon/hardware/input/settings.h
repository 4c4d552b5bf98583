#pragma once

#include <stdint.h>

#include "hardware/host/gpio_chip.h"
#include "hardware/host/i2c_device.h"
#include "params.h"

/* Zero it before filling it in: it is compared as bytes. */
struct input_settings {
	char chip[GPIO_CHIP_SIZE];
	/* Those of INPUT_CW and INPUT_CCW are the knob's A and B. */
	char lines[INPUT_KEYS][GPIO_NAME_SIZE];
	int knob_steps;
	int64_t debounce;
	bool active_low;

	struct i2c_target plate;
	uint8_t plate_buttons; /* the bits of port A that are polled; 0 for none */

	unsigned panel_keys; /* a bit for each key of a serial panel, which its thread reads */
	bool inject;
};

/* The keys of the Adafruit plate's buttons, by their bit. */
enum { PLATE_BUTTONS = 5 };
extern const enum input_key plate_keys[PLATE_BUTTONS];

/* A bit for each key that is on a line or on the plate. */
unsigned input_own_keys(const struct input_settings *settings);

/* A bit for each key that someone can press. */
static inline unsigned input_wired_keys(const struct input_settings *settings)
{
	return input_own_keys(settings) | settings->panel_keys;
}

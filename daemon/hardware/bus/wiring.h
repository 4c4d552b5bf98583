/* How the panel is connected. Zero these before filling them in: they are compared as bytes. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/frame.h"
#include "hardware/host/gpio_find.h"
#include "hardware/host/i2c_device.h"
#include "hardware/host/tty.h"
#include "params.h"

enum signal { RS, RW, E1, E2, DB0, DB4 = DB0 + 4, SIGNALS = DB0 + 8 };

#define BIT(number) (1U << (number))
#define ENABLES (BIT(E1) | BIT(E2))
#define DATA_SIGNALS (0xffU << DB0)

struct gpio_wiring {
	char chip[GPIO_CHIP_SIZE];
	char lines[SIGNALS][GPIO_NAME_SIZE];
};

enum expander_type { PCF8574, MCP23008, MCP23017 };

/* Pins are masks of the expander's port, with port B in the high byte; 0 if not wired. */
struct backpack_wiring {
	enum expander_type expander;
	uint16_t pins[SIGNALS];
	uint16_t lights[COLORS];
	uint16_t always_lit; /* the board's light, where the config has put another in its place */
	uint16_t active_low;
	uint16_t buttons;
	int other_address; /* to try if nothing answers at the wiring's; 0 for none */
};

struct serial_wiring {
	const struct serial_protocol *protocol;
	char device[TTY_PATH_SIZE]; /* empty for the one with the protocol's USB id */
	int baud;		    /* 0 for the protocol's */
	int colors;		    /* 0 if the panel's own light is left alone */
	char letters[INPUT_CW];	    /* of each key on a Matrix Orbital keypad, or 0 */
};

/* BUS_NATIVE_I2C is a controller with an I2C port of its own. */
enum bus_type { BUS_GPIO, BUS_BACKPACK, BUS_NATIVE_I2C, BUS_SERIAL, BUS_SIMULATOR };

struct wiring {
	enum bus_type type;
	bool eight_bit, read;
	struct i2c_target i2c; /* for both kinds of I2C; else its path is empty */
	union {
		struct gpio_wiring gpio;
		struct backpack_wiring backpack;
		struct serial_wiring serial;
	};
};

/* How the panel is connected. Zero these before filling them in: they are compared as bytes. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/frame.h"
#include "host/gpio_find.h"
#include "host/i2c_device.h"

enum signal { RS, RW, E1, E2, DB0, DB4 = DB0 + 4, SIGNALS = DB0 + 8 };

#define BIT(number) (1U << (number))
#define ENABLES (BIT(E1) | BIT(E2))
#define DATA_SIGNALS (0xffU << DB0)

enum bus_type { BUS_GPIO, BUS_I2C, BUS_SIMULATOR };
enum expander_type { PCF8574, MCP23008, MCP23017 };

struct gpio_wiring {
	char chip[GPIO_CHIP_SIZE];
	char lines[SIGNALS][GPIO_NAME_SIZE];
};

/* Pins are masks of the expander's port, with port B in the high byte; 0 if not wired. */
struct i2c_wiring {
	char path[I2C_PATH_SIZE];
	int address;
	int clock_khz; /* 0 to look it up */
	enum expander_type expander;
	uint16_t pins[SIGNALS];
	uint16_t lights[COLORS];
	uint16_t always_lit; /* the board's light, where the config has put another in its place */
	uint16_t active_low;
	uint16_t buttons;
};

struct wiring {
	enum bus_type type;
	int oscillator_khz;
	bool eight_bit, read;
	struct gpio_wiring gpio;
	struct i2c_wiring i2c;
};

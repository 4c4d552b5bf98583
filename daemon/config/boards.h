/* The I2C backpacks that are known by name. */
#pragma once

#include "hardware/bus/wiring.h"

enum { NOT_WIRED = -1 };

/* Pins are port bits; those of an MCP23017's port B are 8 to 15. */
struct board {
	const char *names[11]; /* the first is the proper one, and the last is NULL */
	enum expander_type expander;
	int address;
	int bits[SIGNALS];
	int lights[COLORS];
	bool active_low;
	uint16_t buttons;
	int other_address; /* tried if the config has no address, and nothing answers at the usual
			      one */
};

/* Ends with one that has no names. */
extern const struct board boards[];

const struct board *board_find(const char *name, struct error *error);

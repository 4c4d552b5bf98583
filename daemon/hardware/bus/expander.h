/* The port of a PCF8574, MCP23008 or MCP23017. Changes are queued, to go out in one transfer. */
#pragma once

#include "hardware/bus/wiring.h"

enum { EXPANDER_QUEUE = 4096 };

struct expander {
	struct i2c_device device;
	enum expander_type type;
	uint16_t levels; /* once the queue is sent */
	int queued_port;
	size_t queued;
	uint8_t queue[EXPANDER_QUEUE];
};

/* Trusts nothing that was set before. Sets `levels` to what the pins are driven to. */
bool expander_take_over(struct expander *expander, struct error *error);

/* A PCF8574 has no directions: there a pin is an input while it is high. */
bool expander_set_outputs(struct expander *expander, uint16_t outputs, struct error *error);
bool expander_set_pull_ups(struct expander *expander, uint16_t pins, struct error *error);

/* Queues a byte for each port that changes or has one of `pins`. */
bool expander_put(struct expander *expander, uint16_t levels, uint16_t pins, struct error *error);
bool expander_flush(struct expander *expander, struct error *error);

/* Reads the ports that have one of `pins`, after sending the queue. */
bool expander_get(struct expander *expander, uint16_t pins, uint16_t *levels, struct error *error);

/*
 * Reads `pins` of an MCP23017's port A through a device of its own, while another thread drives the
 * panel. `*levels` holds the last reading, and stays so while the expander is not set up.
 */
bool expander_read_buttons(struct i2c_device *device, uint8_t pins, uint8_t *levels,
			   struct error *error);

enum { BACKPACK_ADDRESSES = 16 };

/* 0x20 to 0x27, then 0x38 to 0x3f. */
int backpack_address(int index);
bool is_backpack_address(int address);

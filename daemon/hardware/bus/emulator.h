/* A model of a controller. It holds no pointers, so tests can share it between processes. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "hardware/bus/bus.h"
#include "hardware/bus/instructions.h"

struct emulator_pins {
	bool rs, rw, e;
	uint8_t data;
};

struct emulator {
	enum emulated_chip chip;
	int khz;
	uint8_t ddram[DDRAM_SIZE], cgram[CGRAM_SIZE];
	uint8_t function, control, entry_mode; /* the last instruction of each kind */
	int counter, shift;
	bool in_cgram;
	uint8_t prefetched;

	/* An ST703x's. Its glass stays blank without the follower. */
	bool booster, follower;
	uint8_t contrast, gain;
	/* A WS0010's. */
	bool graphic_mode, powered;
	int zero_pulses;

	struct emulator_pins pins;
	bool awaits_low_half, ignores_byte;
	uint8_t latch;	   /* the byte that is passing over the bus */
	int function_sets; /* an HD44780 needs longer for the first two */
	int64_t busy_until, addressed, data_changed, rose;

	struct emulator_tally {
		unsigned instructions, writes, reads, clears, objections;
		int64_t first_op, last_op;
		char objection[64]; /* the first */
	} tally;
};

/* Keeps the chip, the oscillator, the pins and the tally. */
void emulator_power_on(struct emulator *emulator, int64_t now);
void emulator_drive(struct emulator *emulator, struct emulator_pins pins, int64_t now);

/* A whole byte, as it comes through an I2C port. */
void emulator_receive(struct emulator *emulator, bool rs, uint8_t byte, int64_t now);

/* Records a breach of the data sheet. */
void emulator_object(struct emulator *emulator, const char *objection);

/* What the controller puts on DB0-7; all ones while it is not being read. */
uint8_t emulator_output(const struct emulator *emulator);

/* What a viewer would see on emulated controllers. It knows nothing of the daemon's geometry. */
#pragma once

#include "hardware/bus/emulator.h"

struct glass_size {
	int cols, rows, split;
};

struct seen_cell {
	uint8_t code, has_cursor;
	uint8_t dots[11]; /* for a code in CGRAM */
};

struct seen_cell look_at(const struct emulator *controllers, struct glass_size size, int row,
			 int col);

/* Any state that noise, or a program before ours, could have left. */
void scramble(struct emulator *controller, unsigned seed);

/* Works out the cheapest operations for a controller. It touches no bus and reads no clock. */
#pragma once

#include "base/frame.h"
#include "bus/bus.h"
#include "bus/hd44780.h"
#include "panel/geometry.h"

enum { UNKNOWN = -1 };

/* What a controller is believed to hold. Any of it but `shift` may be UNKNOWN. */
struct shadow {
	int16_t ddram[DDRAM_SIZE], cgram[CGRAM_SIZE];
	int counter; /* an index into the one or the other */
	bool in_cgram;
	int shift;
	int control;
};

/* Enough for one controller at worst: an address before every byte, and shifts on top. */
enum { PLAN_SIZE = 2 * (DDRAM_SIZE + CGRAM_SIZE) + DDRAM_SIZE };

/* Planning appends to `ops`, and brings `shadow` to what it will be once they have run. */
struct plan {
	const struct geometry *geometry;
	int oscillator_khz, jump_cost, write_cost;
	bool eight_bit;
	uint8_t controller;
	struct shadow *shadow;
	size_t count;
	struct op ops[PLAN_SIZE];
};

void shadow_forget(struct shadow *shadow);

/* Brings the controller into step from any state, and leaves its RAM and the glass as they are. */
void plan_initialise(struct plan *plan);
void plan_clear(struct plan *plan);
void plan_frame(struct plan *plan, const struct image *image);

/* Reads all of DDRAM, and what the shadow knows of CGRAM. */
void plan_read_back(struct plan *plan);

/* Takes what those operations have read into the shadow, and returns how much of it was news. */
int plan_take_read_back(struct plan *plan);

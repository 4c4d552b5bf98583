/* Works out the cheapest operations for a controller. It touches no bus and reads no clock. */
#pragma once

#include "base/frame.h"
#include "hardware/controller/controller.h"
#include "hardware/panel/geometry.h"

enum { UNKNOWN = -1 };

/* What a controller is believed to hold. Any of it but `shift` may be UNKNOWN. */
struct shadow {
	int16_t ddram[DDRAM_SIZE], cgram[CGRAM_SIZE];
	int counter; /* an index into the one or the other */
	bool in_cgram;
	int shift;
	int control, contrast;
};

/* Planning appends to `list`, and brings `shadow` to what it will be once that has run. */
struct plan {
	const struct geometry *geometry;
	int jump_cost, write_cost;
	struct shadow *shadow;
	struct op_list list;
};

void shadow_forget(struct shadow *shadow);

enum start_kind {
	START_AND_CLEAR, /* the first of all; later ones must not flicker */
	START_CONNECT,	 /* keeps the RAM and the glass, though it may have just got power */
	START_REPAIR,	 /* keeps them, on a controller that was running */
};

/* Brings the controller into step from any state. `contrast` is in the controller's own steps. */
void plan_start(struct plan *plan, enum start_kind kind, int contrast);
void plan_contrast(struct plan *plan, int contrast);
void plan_frame(struct plan *plan, const struct image *image);

/* Reads all of DDRAM, and what the shadow knows of CGRAM. */
void plan_read_back(struct plan *plan);

/* Takes what those operations have read into the shadow, and returns how many bytes differed. */
int plan_take_read_back(struct plan *plan);

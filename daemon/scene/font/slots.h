/* Turns cells into controller codes, and shares the few CGRAM slots among their shapes. */
#pragma once

#include "base/frame.h"
#include "scene/font/font.h"

struct canvas {
	int cols, rows;
	struct cell cells[MAX_ROWS][MAX_COLS];
};

/* What one frame hands on to the next. Zeroed at first. */
struct slots {
	struct shape shapes[GLYPH_SLOTS];
	uint64_t last_used[GLYPH_SLOTS], frame;
};

int slot_count(const struct font *font);

/* Fills in codes and glyphs. A cell that gets no slot is changed into its stand-in. */
void slots_assign(struct slots *slots, const struct font *font, struct canvas *canvas,
		  struct image *image);

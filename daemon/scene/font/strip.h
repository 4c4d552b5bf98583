/* Glyphs written as text, so that the source shows what they look like. */
#pragma once

#include "base/shape.h"
#include "util/basics.h"

enum { STRIP_GLYPHS = 12, STRIP_PITCH = SHAPE_COLS + 1 };

/* Drawings side by side, each under its character. A list of strips ends with an empty one. */
struct strip {
	uint32_t characters[STRIP_GLYPHS];
	char art[SHAPE_ROWS_5X8][STRIP_GLYPHS * STRIP_PITCH];
};

bool strip_find(const struct strip *strips, uint32_t character, struct shape *shape);

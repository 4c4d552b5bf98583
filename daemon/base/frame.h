/* What the panel and its light are to show at one moment. It has no padding, for memcmp. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/shape.h"
#include "protocol.h"

enum { GLYPH_SLOTS = 8, GLYPH_SLOTS_5X10 = 4 };

enum cursor_style { CURSOR_NONE, CURSOR_UNDERLINE, CURSOR_BLOCK, CURSOR_BOTH };

struct cursor {
	uint8_t row, col; /* from 0 */
	uint8_t style;
};

/* The character codes, the CGRAM slots and the display control that the controller is to hold. */
struct image {
	uint8_t codes[MAX_ROWS][MAX_COLS];
	struct shape glyphs[GLYPH_SLOTS];
	struct cursor cursor;
	bool on;
};

/* A single-colour light is the red channel. */
enum channel { RED, GREEN, BLUE, CONTRAST, CHANNELS, COLORS = CONTRAST };

#define FULL_DUTY UINT32_C(1000000)

struct levels {
	uint32_t duty[CHANNELS];
	uint32_t lit; /* a bit for each colour, for outputs that can only be switched */
};

struct frame {
	struct image image;
	struct levels levels;
};

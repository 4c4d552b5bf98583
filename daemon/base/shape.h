#pragma once

#include <stdint.h>

enum { SHAPE_COLS = 5, SHAPE_ROWS_5X8 = 8, SHAPE_ROWS_5X10 = 11, SHAPE_FULL_ROW = 0x1f };

/* The dots of one cell, from the top. Bit 4 is the leftmost dot, as in CGRAM. */
struct shape {
	uint8_t rows[SHAPE_ROWS_5X10];
};

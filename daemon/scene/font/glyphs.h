/* The drawings that built-in shapes are made of. Each function gives false if it has none. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/shape.h"
#include "util/buffer.h"

/* These two stand on the seventh row, as in A00. */
bool glyph_for_letter(uint32_t letter, struct shape *shape);
bool glyph_for_symbol(uint32_t character, struct shape *shape);

/* A block element or box-drawing character, which reaches the edges of the 5x8 cell. */
bool glyph_for_tile(uint32_t character, struct shape *shape);

/* Appends the characters of all symbols and tiles. */
void list_symbols(struct buffer *characters);

/* A form of a tall letter that leaves the top two rows to an accent. */
bool glyph_for_squat_letter(uint32_t letter, struct shape *shape);

/* A combining mark, in the top rows or in the eighth. */
bool glyph_for_mark(uint32_t mark, struct shape *shape);

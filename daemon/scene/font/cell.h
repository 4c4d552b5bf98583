/* One place on the panel, before its shape has a CGRAM slot. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/shape.h"

/* In rising order of their right to a slot. */
enum cell_kind {
	CELL_ROM,
	CELL_ACCENTED, /* a Latin letter that can do without its accent */
	CELL_ORNAMENT, /* a symbol for which one character of the ROM will do, as * does for ★ */
	CELL_SIGN,     /* a symbol that takes several cells to spell out, such as ½ */
	CELL_SYMBOL,   /* one that has no spelling, such as \ */
	CELL_CUSTOM,   /* a user's glyph */
	CELL_LETTER,   /* of a Greek or Cyrillic word */
	CELL_GRAPHIC,  /* a piece of a bar or a big digit */
};

struct cell {
	uint32_t character;
	uint8_t kind;
	uint8_t code; /* in the ROM; for a shape, what stands in if it gets no slot */
	struct shape shape;
};

#define BLANK_CELL ((struct cell){ .character = ' ', .code = ' ' })

static inline bool cell_is_blank(const struct cell *cell)
{
	return cell->kind == CELL_ROM && cell->code == ' ';
}

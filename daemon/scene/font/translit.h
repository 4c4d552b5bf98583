/* Plainer spellings, for characters that have no shape or get no CGRAM slot. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <uchar.h>

enum { SPELLING_MAX = 10 };

enum level { LEVEL_BASELINE, LEVEL_SUPERSCRIPT, LEVEL_SUBSCRIPT };

/* Its characters may need a spelling in turn: ㎡ gives m², and ² gives a 2 in superscript. */
struct spelling {
	char16_t parts[SPELLING_MAX];
	uint8_t length; /* 0 if every spelling would change the meaning */
	uint8_t level;
};

/* Greek and Cyrillic letters are spelled by their sound. */
struct spelling transliterate(uint32_t character);

/* For a letter that also stands for a unit or a quantity: Ω gives Ohm. Empty for all others. */
struct spelling transliterate_symbol(uint32_t letter);

/* For a sign that stands alone in a place of one cell, as an icon does: ↑ gives ^. Else 0. */
char transliterate_mark(uint32_t sign);

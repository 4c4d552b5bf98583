/* Plainer spellings, for characters that have no shape or got no CGRAM slot. */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { TRANSLIT_MAX = 4 };

/*
 * Spells `character` with others, and returns how many: 0 if there is no way. They need not be
 * ASCII (℃ gives °C). For a character with a built-in shape, the first is in every ROM and is the
 * best stand-in for a single cell.
 */
size_t transliterate(uint32_t character, uint32_t spelling[TRANSLIT_MAX]);

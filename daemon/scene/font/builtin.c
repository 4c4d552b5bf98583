#include "scene/font/builtin.h"

#include <string.h>

#include "scene/font/glyphs.h"
#include "scene/font/rom_dots.h"
#include "scene/font/unicode.h"

enum { LAST_ROW = SHAPE_ROWS_5X8 - 1 };

static bool sits_low(enum rom rom)
{
	return rom == ROM_A02;
}

/* The lowest row that repeats the one above it, or 0. */
static int doubled_row(const struct shape *shape)
{
	int row = LAST_ROW;

	while (row > 0 && !(shape->rows[row] && shape->rows[row] == shape->rows[row - 1]))
		row--;
	return row;
}

/* Moves a shape down a row. One with a tail gives up a doubled row for it, or else stays. */
static void lower(struct shape *shape)
{
	int spare = shape->rows[LAST_ROW] ? doubled_row(shape) : LAST_ROW;

	if (spare == 0)
		return;
	memmove(&shape->rows[1], &shape->rows[0], spare);
	shape->rows[0] = 0;
}

static void overlay(struct shape *shape, const struct shape *mark)
{
	for (int row = 0; row < SHAPE_ROWS_5X8; row++)
		shape->rows[row] |= mark->rows[row];
}

static bool plain_letter(uint32_t letter, struct shape *shape)
{
	uint8_t code = rom_code(ROM_A00, letter);

	if (!code)
		return strip_find(letter_strips, letter, shape);
	*shape = rom_dots(ROM_A00, code);
	return true;
}

static bool short_letter(uint32_t letter, struct shape *shape)
{
	uint32_t latin_twin = rom_character(ROM_A00, rom_code(ROM_A00, letter));

	if (strip_find(squat_letter_strips, latin_twin ? latin_twin : letter, shape))
		return true;
	return plain_letter(letter, shape) && !shape->rows[0] && !shape->rows[1];
}

static bool mark_below(enum rom rom, uint32_t letter, const struct shape *mark, struct shape *shape)
{
	if (!plain_letter(letter, shape) || shape->rows[LAST_ROW])
		return false;
	overlay(shape, mark);
	if (sits_low(rom))
		lower(shape);
	return true;
}

static bool mark_above(enum rom rom, uint32_t letter, struct shape *mark, struct shape *shape)
{
	if (!short_letter(letter, shape))
		return false;
	if (sits_low(rom)) {
		/* As in that ROM, a flat mark follows the letter down and others gain a gap. */
		lower(shape);
		if (!mark->rows[1])
			lower(mark);
	}
	overlay(shape, mark);
	return true;
}

static bool compose(enum rom rom, uint32_t character, struct shape *shape)
{
	utf8proc_int32_t parts[2];
	struct shape mark;

	if (character > 0x10ffff || !has_case(character))
		return false;
	if (utf8proc_decompose_char(character, parts, 2, UTF8PROC_DECOMPOSE, NULL) != 2)
		return false;
	if (!strip_find(mark_strips, parts[1], &mark))
		return false;
	if (mark.rows[LAST_ROW])
		return mark_below(rom, parts[0], &mark, shape);
	return mark_above(rom, parts[0], &mark, shape);
}

/* In 5x7 dots of one colour, each of `wanted` looks like the one in its place in `drawn`. */
static uint32_t plain_twin(uint32_t character)
{
	static const wchar_t wanted[] =
		L"\u2126ƏəӨϴҪҫ"
		L"✅❌⭐⬅➡⬆⬇◇《》🌞🌤🌥⛄🏡🖴💽📀🎵🎶";
	static const wchar_t drawn[] = L"ΩӘәΘΘÇç"
				       L"✔✘★←→↑↓♢«»☀⛅⛅☃🏠💾💾💿♪♫";

	return substitute(character, wanted, drawn);
}

bool builtin_shape(enum rom rom, uint32_t character, struct shape *shape)
{
	character = plain_twin(character);
	if (strip_find(tile_strips, character, shape))
		return true;
	if (!strip_find(letter_strips, character, shape) &&
	    !strip_find(symbol_strips, character, shape))
		return compose(rom, character, shape);
	if (sits_low(rom))
		lower(shape);
	return true;
}

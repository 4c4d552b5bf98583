#include "font/glyphs.h"

#include <stddef.h>

#define STRIPS(table) (table), sizeof(table) / sizeof((table)[0])

enum { STRIP_GLYPHS = 12, STRIP_PITCH = SHAPE_COLS + 1 };

/* Drawings side by side, each under its character. */
struct strip {
	uint32_t characters[STRIP_GLYPHS];
	char art[SHAPE_ROWS_5X8][STRIP_GLYPHS * STRIP_PITCH];
};

/* clang-format off */

static const struct strip text[] = {
	/* Signs */
	{ { '\\', U'~', U'€', U'…' },
	  {"..... ..... ..### .....",
	   "#.... ..... .#... .....",
	   ".#... .#... ####. .....",
	   "..#.. #.#.# .#... .....",
	   "...#. ...#. ####. .....",
	   "....# ..... .#... .....",
	   "..... ..... ..### #.#.#",
	   "..... ..... ..... ....."} },
};

static const struct strip tiles[] = {
	{ { U'█' },
	  {"#####",
	   "#####",
	   "#####",
	   "#####",
	   "#####",
	   "#####",
	   "#####",
	   "#####"} },
};

static const struct strip squat_letters[] = {
	{ { U'A' },
	  {".....",
	   ".....",
	   ".###.",
	   "#...#",
	   "#####",
	   "#...#",
	   "#...#",
	   "....."} },
};

static const struct strip marks[] = {
	{ { 0x301 },
	  {"...#.",
	   "..#..",
	   ".....",
	   ".....",
	   ".....",
	   ".....",
	   ".....",
	   "....."} },
};

/* clang-format on */

static struct shape cut_out(const struct strip *strip, size_t place)
{
	struct shape shape = { 0 };

	for (int row = 0; row < SHAPE_ROWS_5X8; row++) {
		const char *dots = &strip->art[row][place * STRIP_PITCH];

		for (int col = 0; col < SHAPE_COLS; col++)
			shape.rows[row] = (uint8_t)(shape.rows[row] << 1 | (dots[col] == '#'));
	}
	return shape;
}

static bool find(const struct strip *strips, size_t count, uint32_t character, struct shape *shape)
{
	/* Zero is what pads a short strip. */
	if (character == 0)
		return false;
	for (const struct strip *strip = strips; strip < strips + count; strip++) {
		for (size_t place = 0; place < STRIP_GLYPHS; place++) {
			if (strip->characters[place] == character) {
				*shape = cut_out(strip, place);
				return true;
			}
		}
	}
	return false;
}

bool glyph_for_text(uint32_t character, struct shape *shape)
{
	return find(STRIPS(text), character, shape);
}

bool glyph_for_tile(uint32_t character, struct shape *shape)
{
	return character >= U'─' && character <= U'▟' && find(STRIPS(tiles), character, shape);
}

bool glyph_for_squat_letter(uint32_t letter, struct shape *shape)
{
	return find(STRIPS(squat_letters), letter, shape);
}

bool glyph_for_mark(uint32_t mark, struct shape *shape)
{
	return find(STRIPS(marks), mark, shape);
}

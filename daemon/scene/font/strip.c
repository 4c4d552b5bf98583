#include "scene/font/strip.h"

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

bool strip_find(const struct strip *strips, uint32_t character, struct shape *shape)
{
	/* Zero is what pads a short strip. */
	if (character == 0)
		return false;
	for (const struct strip *strip = strips; *strip->characters; strip++) {
		for (size_t place = 0; place < STRIP_GLYPHS; place++) {
			if (strip->characters[place] == character) {
				*shape = cut_out(strip, place);
				return true;
			}
		}
	}
	return false;
}

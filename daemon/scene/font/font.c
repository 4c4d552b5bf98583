#include "scene/font/font.h"

int font_height(const struct font *font)
{
	return font->tall ? SHAPE_ROWS_5X10 : SHAPE_ROWS_5X8;
}

/* Where the character's glyph is, or would go. */
static size_t glyph_position(const struct font *font, const char *character)
{
	size_t low = 0, high = font->glyph_count;

	while (low < high) {
		size_t middle = (low + high) / 2;

		if (strcmp(font->glyphs[middle].character, character) < 0)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

const struct custom_glyph *font_find_glyph(const struct font *font, const char *character)
{
	size_t at = glyph_position(font, character);

	return at < font->glyph_count && equal(font->glyphs[at].character, character)
		       ? &font->glyphs[at]
		       : NULL;
}

void font_set_glyph(struct font *font, const char *character, const struct shape *shape)
{
	size_t at = glyph_position(font, character), size = sizeof *font->glyphs;

	if (!font_find_glyph(font, character)) {
		font->glyphs = must(reallocarray(font->glyphs, font->glyph_count + 1, size));
		memmove(&font->glyphs[at + 1], &font->glyphs[at],
			(font->glyph_count++ - at) * size);
		copy_string(font->glyphs[at].character, CHARACTER_SIZE, character);
	}
	font->glyphs[at].shape = *shape;
}

void font_delete_glyph(struct font *font, const struct custom_glyph *glyph)
{
	size_t at = (size_t)(glyph - font->glyphs);

	memmove(&font->glyphs[at], glyph + 1, (--font->glyph_count - at) * sizeof *glyph);
}

void font_delete_all_glyphs(struct font *font)
{
	free(font->glyphs);
	font->glyphs = NULL;
	font->glyph_count = 0;
}

struct shape font_stretch(const struct font *font, struct shape shape)
{
	struct shape tall = { 0 };

	if (!font->tall)
		return shape;
	for (int row = 0; row < SHAPE_ROWS_5X10; row++)
		tall.rows[row] = shape.rows[(2 * row + 1) * SHAPE_ROWS_5X8 / (2 * SHAPE_ROWS_5X10)];
	return tall;
}

struct cell font_graphic(const struct font *font, struct shape shape, uint32_t character)
{
	enum { ALL = SHAPE_COLS * SHAPE_ROWS_5X8 };
	uint8_t block = rom_code(font->rom, U'█'), stand_in = ' ';
	int dots = 0;

	for (int row = 0; row < SHAPE_ROWS_5X8; row++)
		dots += __builtin_popcount(shape.rows[row]);
	if (dots == 0)
		return BLANK_CELL;
	if (dots == ALL && block)
		return (struct cell){ U'█', .code = block };
	if (dots >= ALL / 2)
		stand_in = block ? block : '#';
	else if (shape.rows[SHAPE_ROWS_5X8 - 1] == SHAPE_FULL_ROW)
		stand_in = '_';
	else if (memchr(shape.rows, SHAPE_FULL_ROW, SHAPE_ROWS_5X8))
		stand_in = '-';
	return (struct cell){ character, CELL_GRAPHIC, stand_in, font_stretch(font, shape) };
}

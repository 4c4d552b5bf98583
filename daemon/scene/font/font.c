#include "scene/font/font.h"

int font_height(const struct font *font)
{
	return font->tall ? SHAPE_ROWS_5X10 : SHAPE_ROWS_5X8;
}

/* Also compares a character with a glyph, which begins with its character. */
static int compare_glyphs(const void *a, const void *b)
{
	return strcmp(a, b);
}

struct custom_glyph *font_find_glyph(const struct font *font, const char *character)
{
	return font->glyph_count ? bsearch(character, font->glyphs, font->glyph_count,
					   sizeof *font->glyphs, compare_glyphs)
				 : NULL;
}

void font_set_glyph(struct font *font, const char *character, const struct shape *shape)
{
	size_t size = sizeof *font->glyphs;

	if (!font_find_glyph(font, character)) {
		font->glyphs = must(reallocarray(font->glyphs, font->glyph_count + 1, size));
		copy_string(font->glyphs[font->glyph_count++].character, CHARACTER_SIZE, character);
		qsort(font->glyphs, font->glyph_count, size, compare_glyphs);
	}
	font_find_glyph(font, character)->shape = *shape;
}

void font_delete_glyph(struct font *font, const struct custom_glyph *glyph)
{
	size_t at = (size_t)(glyph - font->glyphs);

	memmove(&font->glyphs[at], glyph + 1, (--font->glyph_count - at) * sizeof *glyph);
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
		stand_in = rom_code(font->rom, '_');
	else if (memchr(shape.rows, SHAPE_FULL_ROW, SHAPE_ROWS_5X8))
		stand_in = '-';
	return (struct cell){ character, CELL_GRAPHIC, stand_in, font_stretch(font, shape) };
}

#include "font/font.h"

#include <utf8proc.h>

#include "font/builtin.h"
#include "util/utf8.h"

enum { RAW_CODES = 0xf000, FIRST_BLOCK = 0x2500, LAST_BLOCK = 0x259f, FULL_BLOCK = 0x2588 };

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

/* Shapes that fill a 5x8 cell are to fill a tall one too. */
static struct shape stretch(const struct font *font, struct shape shape)
{
	struct shape tall = { 0 };

	if (!font->tall)
		return shape;
	for (int row = 0; row < SHAPE_ROWS_5X10; row++)
		tall.rows[row] = shape.rows[(2 * row + 1) * SHAPE_ROWS_5X8 / (2 * SHAPE_ROWS_5X10)];
	return tall;
}

static uint8_t nearest_code(const struct font *font, uint32_t point)
{
	uint32_t spelling[TRANSLIT_MAX];
	uint8_t code = rom_code(font->rom, point);

	if (!code && transliterate(point, spelling))
		code = rom_code(font->rom, spelling[0]);
	return code ? code : '?';
}

static struct cell code_cell(const struct font *font, uint8_t code, uint32_t otherwise)
{
	uint32_t shown = rom_character(font->rom, code);

	return (struct cell){ .character = shown ? shown : otherwise, .code = code };
}

static bool stock_cell(const struct font *font, uint32_t point, struct cell *cell)
{
	*cell = (struct cell){ .character = point, .code = rom_code(font->rom, point) };
	if (cell->code)
		return true;
	if (point >= RAW_CODES + ROM_FIRST_CODE && point <= RAW_CODES + UINT8_MAX) {
		*cell = code_cell(font, (uint8_t)point, point);
		return true;
	}
	if (!builtin_shape(font->rom, point, &cell->shape))
		return false;
	if (point >= FIRST_BLOCK && point <= LAST_BLOCK)
		cell->shape = stretch(font, cell->shape);
	cell->kind = CELL_BUILTIN;
	cell->code = nearest_code(font, point);
	return true;
}

static bool custom_cell(const struct font *font, const struct character *character,
			struct cell *cell)
{
	const struct custom_glyph *glyph =
		font->glyph_count ? font_find_glyph(font, character->utf8) : NULL;

	if (glyph)
		*cell = (struct cell){ character->first, CELL_CUSTOM,
				       nearest_code(font, character->first), glyph->shape };
	return glyph;
}

/* The ROM has the voicing marks as characters of their own. */
static bool voiced_kana(const struct font *font, const struct character *character,
			struct cell *cells)
{
	const char *rest = character->utf8;
	utf8proc_int32_t parts[2] = { (int32_t)utf8_next(&rest) };

	if (*rest)
		parts[1] = (int32_t)utf8_next(&rest);
	else if (utf8proc_decompose_char(parts[0], parts, 2, UTF8PROC_DECOMPOSE, NULL) != 2)
		return false;
	for (int i = 0; i < 2; i++)
		cells[i] = code_cell(font, rom_code(font->rom, (uint32_t)parts[i]), '?');
	return cells[0].code && cells[1].code;
}

static size_t spell(const struct font *font, uint32_t point, struct cell *cells)
{
	uint32_t spelling[TRANSLIT_MAX] = { '?' };
	size_t count = transliterate(point, spelling);

	if (count == 0)
		spelling[count++] = '?';
	for (size_t i = 0; i < count; i++)
		if (!stock_cell(font, spelling[i], &cells[i]))
			cells[i] = code_cell(font, nearest_code(font, spelling[i]), '?');
	return count;
}

size_t font_cells(const struct font *font, const struct character *character,
		  struct cell cells[CELLS_PER_CHARACTER])
{
	if (character->first == '\n') {
		cells[0] = (struct cell){ .character = '\n', .code = ' ' };
		return 1;
	}
	if (custom_cell(font, character, cells) ||
	    (character->single && stock_cell(font, character->first, cells)))
		return 1;
	if (voiced_kana(font, character, cells))
		return 2;
	struct character base = character_of(character->first);

	if (!character->single &&
	    (custom_cell(font, &base, cells) || stock_cell(font, base.first, cells)))
		return 1;
	return spell(font, base.first, cells);
}

size_t font_shape_text(const struct font *font, const char *text, struct cell *cells, size_t room)
{
	struct character character;
	size_t count = 0;

	while (count + CELLS_PER_CHARACTER <= room && text_next(&text, &character))
		count += font_cells(font, &character, cells + count);
	return count;
}

int font_measure(const struct font *font, const char *text)
{
	struct cell cells[CELLS_PER_CHARACTER];
	struct character character;
	size_t count = 0;

	while (text_next(&text, &character))
		count += font_cells(font, &character, cells);
	return (int)count;
}

struct cell font_graphic(const struct font *font, struct shape shape, uint32_t character)
{
	enum { ALL = SHAPE_COLS * SHAPE_ROWS_5X8 };
	uint8_t block = rom_code(font->rom, FULL_BLOCK), stand_in = ' ';
	int dots = 0;

	for (int row = 0; row < SHAPE_ROWS_5X8; row++)
		dots += __builtin_popcount(shape.rows[row]);
	if (dots == 0)
		return BLANK_CELL;
	if (dots == ALL && block)
		return code_cell(font, block, FULL_BLOCK);
	if (dots >= ALL / 2)
		stand_in = block ? block : '#';
	else if (shape.rows[SHAPE_ROWS_5X8 - 1] == SHAPE_FULL_ROW)
		stand_in = '_';
	else if (memchr(shape.rows, SHAPE_FULL_ROW, SHAPE_ROWS_5X8))
		stand_in = '-';
	return (struct cell){ character, CELL_GRAPHIC, stand_in, stretch(font, shape) };
}

#include "scene/font/form.h"

#include "scene/font/builtin.h"
#include "scene/font/unicode.h"

/* U+F010 to U+F0FF name the ROM's codes. */
enum { RAW_CODES = 0xf000 };

/* Enough for the alphabets of Europe not to collide. Only the pages that are used cost memory. */
enum { CACHED_FORMS = 0x600 };

bool is_greek(uint32_t point)
{
	return ((point >= 0x370 && point <= 0x3ff) || (point >= 0x1f00 && point <= 0x1fff)) &&
	       has_case(point);
}

bool is_greek_or_cyrillic(uint32_t point)
{
	return point >= 0x400 && point <= 0x52f ? has_case(point) : is_greek(point);
}

/* The code of the one character that spells it, or 0. With `or_first`, of the first of several. */
static uint8_t stand_in(enum rom rom, struct spelling spelling, bool or_first)
{
	while ((spelling.length == 1 || (spelling.length && or_first)) && !spelling.level) {
		uint32_t part = spelling.parts[0];
		uint8_t code = is_greek_or_cyrillic(part) ? 0 : rom_code(rom, part);

		if (code)
			return code;
		spelling = transliterate(part);
	}
	return 0;
}

static enum cell_kind kind_of_shape(uint32_t point, const struct spelling *spelling,
				    bool has_stand_in)
{
	if (is_greek_or_cyrillic(point))
		return CELL_LETTER;
	if (!has_stand_in)
		return spelling->length ? CELL_SIGN : CELL_SYMBOL;
	return point >= U'À' && has_case(point) ? CELL_ACCENTED : CELL_ORNAMENT;
}

static struct form find_form(const struct font *font, uint32_t point)
{
	enum rom rom = font->rom;
	struct form form = { { point, .code = rom_code(rom, point) }, transliterate(point) };
	struct cell *cell = &form.cell;

	if (cell->code == font->unusable_code)
		cell->code = 0;
	if (point >= RAW_CODES + ROM_FIRST_CODE && point <= RAW_CODES + UINT8_MAX) {
		uint32_t shown = rom_character(rom, (uint8_t)point);

		*cell = (struct cell){ shown ? shown : point, .code = (uint8_t)point };
	} else if (!cell->code && builtin_shape(rom, point, &cell->shape)) {
		uint8_t code = stand_in(rom, form.spelling, is_greek_or_cyrillic(point));

		cell->kind = (uint8_t)kind_of_shape(point, &form.spelling, code);
		cell->code = code ? code : '?';
		if (point >= U'─' && point <= U'▟')
			cell->shape = font_stretch(font, cell->shape);
	}
	return form;
}

const struct form *form_of(const struct font *font, uint32_t point)
{
	static struct entry {
		uint32_t key;
		struct form form;
	} cache[CACHED_FORMS];
	struct entry *entry = &cache[point % CACHED_FORMS];
	uint32_t key = (uint32_t)(font->rom + 1) << 24 | (uint32_t)font->tall << 23 |
		       (uint32_t)!font->unusable_code << 22 | point;

	if (entry->key != key)
		*entry = (struct entry){ key, find_form(font, point) };
	return &entry->form;
}

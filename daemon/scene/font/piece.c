#include "scene/font/piece.h"

#include <ctype.h>

#include "scene/font/form.h"
#include "scene/font/unicode.h"
#include "util/utf8.h"

static bool is_capital(uint32_t point)
{
	return in_categories(point, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_LU);
}

static bool is_numeral(uint32_t point)
{
	return in_categories(point, UTF8PROC_CATEGORY_ND, UTF8PROC_CATEGORY_NO);
}

/* The part of ASCII that every ROM has, though not every ROM at its ASCII code. */
static bool is_plain(uint32_t point)
{
	return point >= ' ' && point < '{' && point != '\\' && point != '`';
}

static void add_plain(const struct context *context, struct piece *piece, uint32_t point)
{
	if (piece->count < CELLS_PER_CHARACTER)
		piece->cells[piece->count++] =
			(struct cell){ point, .code = rom_code(context->font->rom, point) };
}

static bool is_drawn(const struct context *context, const struct cell *cell)
{
	const struct fallback *fallback = context->fallback;

	if (fallback->spells_words && is_greek_or_cyrillic(cell->character))
		return false;
	if (cell->kind == CELL_SIGN && fallback->spells_signs && !fallback->is_narrow)
		return shape_set_has(&fallback->drawn_signs, &cell->shape);
	return cell->code;
}

/* A mark such as that of ガ has a cell to itself, so it is named as the ROM's own character. */
static void add_part(const struct context *context, struct piece *piece, struct cell cell)
{
	if (utf8proc_category((int32_t)cell.character) == UTF8PROC_CATEGORY_MN)
		cell.character = rom_character(context->font->rom, cell.code);
	piece->cells[piece->count++] = cell;
}

/* Takes the parts one by one, and spells those in turn that are not drawn. */
static void add_spelling(const struct context *context, struct spelling spelling,
			 struct piece *piece)
{
	char16_t waiting[2 * CELLS_PER_CHARACTER];
	size_t count = 0;

	piece->is_unknown |= !spelling.length;
	while (!piece->is_unknown && piece->count < CELLS_PER_CHARACTER) {
		while (spelling.length && count < COUNT(waiting))
			waiting[count++] = spelling.parts[--spelling.length];
		if (!count)
			return;
		if (is_plain(waiting[--count])) {
			add_plain(context, piece, waiting[count]);
			continue;
		}
		const struct form *form = form_of(context->font, waiting[count]);

		if (is_drawn(context, &form->cell)) {
			add_part(context, piece, form->cell);
			continue;
		}
		spelling = form->spelling;
		piece->is_unknown = !spelling.length;
		if (spelling.level == LEVEL_SUPERSCRIPT)
			add_plain(context, piece, '^');
	}
}

/* Whether a letter is a unit or a quantity here, as in 5μs, 10kΩ or ΔT, and not part of a word. */
static bool is_symbol(const struct context *context, uint32_t letter)
{
	uint32_t previous = context->previous, next = context->next;

	if (letter == U'Å')
		return !is_letter(previous) && !is_letter(next);
	if (!is_greek(letter) || (is_greek(previous) && !(previous == U'μ' && letter == U'Ω')))
		return false;
	if (letter == U'μ')
		return !is_greek(next) || is_capital(next);
	return !is_greek(next) && next != '.' && next != '\'' && next != U'’';
}

/* The forms of a code point among its neighbours. Returns whether its cell is to be drawn. */
static bool choose_form(const struct context *context, uint32_t point, struct form *form)
{
	/* Russians type the C of °C on their own keyboard, where it is an S. */
	bool is_celsius = point == U'С' && (context->previous == U'°' || context->previous == U'º');
	struct spelling name = { 0 };

	*form = *form_of(context->font, is_celsius ? 'C' : point);
	if (form->cell.code && is_symbol(context, point))
		name = transliterate_symbol(point);
	if (!name.length)
		return is_drawn(context, &form->cell);
	form->spelling = name;
	if (form->cell.kind == CELL_ROM)
		return true;
	form->cell.kind = CELL_SIGN;
	form->cell.code = '?';
	return is_drawn(context, &(struct cell){ ' ', CELL_SIGN, '?', form->cell.shape });
}

static enum level level_of(const struct context *context, uint32_t point)
{
	return point < 0x80 ? LEVEL_BASELINE : form_of(context->font, point)->spelling.level;
}

/* At the start of a superscript or subscript: writes ^ or _ and a bracket, if it is spelled. */
static void begin_run(struct context *context, uint32_t point, struct piece *piece)
{
	struct run *run = &context->run;
	const char *rest = context->rest;
	struct character character = { point };
	bool only_digits = true;

	for (int length = 0; level_of(context, character.first) == run->level; length++) {
		const struct form *form = form_of(context->font, character.first);
		uint32_t part = form->spelling.parts[0];

		run->is_spelled |= !is_drawn(context, &form->cell);
		run->has_brackets |= length && (part == '+' || part == U'−' || part == '=');
		only_digits &= is_digit(part);
		if (!length)
			character.first = context->next;
		else if (!text_next(&rest, &character))
			character.first = 0;
	}
	/* CO₂ is written CO2, and ¹⁄₂ is a fraction. */
	bool is_bare = run->level == LEVEL_SUBSCRIPT ? only_digits && !is_numeral(context->previous)
						     : character.first == U'⁄';

	if (run->is_spelled && !is_bare)
		add_plain(context, piece, run->level == LEVEL_SUBSCRIPT ? '_' : '^');
	if (run->is_spelled && run->has_brackets)
		add_plain(context, piece, '(');
}

/* Ж is Zh, but ZH among capitals. The Greek ου is ou. */
static void fit_into_word(const struct context *context, uint32_t letter, struct piece *piece)
{
	struct cell *cells = piece->cells;
	uint32_t neighbour = is_letter(context->next) ? context->next : context->previous;

	if (toupper(cells->code) == 'Y' && is_greek(letter) &&
	    utf8proc_tolower((int32_t)context->previous) == U'ο')
		cells->character = cells->code = cells->code == 'y' ? 'u' : 'U';
	for (size_t i = 1; i < piece->count && is_capital(letter) && is_capital(neighbour); i++)
		cells[i].character = cells[i].code = (uint8_t)toupper(cells[i].code);
}

static void spell(struct context *context, uint32_t point, const struct form *form,
		  struct piece *piece)
{
	add_spelling(context, form->spelling, piece);
	piece->level = form->spelling.level;
	if (context->run.has_brackets && level_of(context, context->next) != piece->level)
		add_plain(context, piece, ')');
	for (size_t i = 0; i < piece->count && !is_digit(point); i++)
		piece->is_number |= is_digit(piece->cells[i].character);
	piece->is_name = piece->count > 1 &&
			 in_categories(point, UTF8PROC_CATEGORY_PC, UTF8PROC_CATEGORY_SO);
	if (context->fallback->spells_words && is_greek_or_cyrillic(point) && piece->count &&
	    form->cell.kind != CELL_SIGN)
		fit_into_word(context, point, piece);
}

static uint8_t stand_in_for_custom(const struct font *font, const struct form *form)
{
	const struct spelling *spelling = &form->spelling;

	if (form->cell.code)
		return form->cell.code;
	return spelling->length == 1 && !spelling->level && is_plain(spelling->parts[0])
		       ? rom_code(font->rom, spelling->parts[0])
		       : '?';
}

static bool add_custom(const struct context *context, const struct character *character,
		       struct piece *piece)
{
	const struct font *font = context->font;
	const struct custom_glyph *glyph = font_find_glyph(font, character->utf8);

	if (!glyph)
		return false;
	const struct form *form = form_of(font, character->first);
	bool in_word = is_greek_or_cyrillic(character->first) && form->spelling.length &&
		       !is_symbol(context, character->first);

	if (in_word && context->fallback->spells_words)
		return false;
	piece->cells[piece->count++] =
		(struct cell){ character->first, in_word ? CELL_LETTER : CELL_CUSTOM,
			       stand_in_for_custom(font, form), glyph->shape };
	return true;
}

/*
 * Whether a further code point only adorns the first. A stroke negates, a line over a digit repeats
 * it, and a mark with a width of its own is a letter.
 */
static bool can_be_dropped(uint32_t mark, uint32_t base)
{
	enum { OVERLAY = 1 };
	const utf8proc_property_t *property = utf8proc_get_property((int32_t)mark);

	if (property->combining_class)
		return property->combining_class != OVERLAY && is_letter(base);
	return !is_letter(mark) && property->category != UTF8PROC_CATEGORY_MC;
}

/* The ROMs have the voicing marks of kana as characters of their own. */
static void add_marks(const struct context *context, const struct character *character,
		      struct piece *piece)
{
	const char *rest = character->utf8;

	for (utf8_next(&rest); *rest && !piece->is_unknown;) {
		uint32_t mark = utf8_next(&rest);

		if (mark == U'\u3099' || mark == U'\u309a' || mark == U'ﾞ' || mark == U'ﾟ')
			add_spelling(context, (struct spelling){ { (char16_t)mark }, 1 }, piece);
		else
			piece->is_unknown = !can_be_dropped(mark, character->first);
		if (piece->is_unknown)
			add_plain(context, piece, '?');
	}
}

static void empty(struct piece *piece)
{
	piece->count = 0;
	piece->is_unknown = piece->is_number = piece->is_name = false;
	piece->level = LEVEL_BASELINE;
}

/* Cuts a letter's spelling to one cell. A part of any other spelling would mislead. */
static void narrow(uint32_t point, struct piece *piece)
{
	if (is_greek_or_cyrillic(point))
		piece->count = MIN(piece->count, 1);
	else if (piece->level || piece->is_number || (piece->count > 1 && !is_letter(point)))
		piece->is_unknown = true;
}

static void add_stock(struct context *context, uint32_t point, struct piece *piece)
{
	struct form form;
	bool drawn = choose_form(context, point, &form);

	if (form.spelling.level != context->run.level) {
		context->run = (struct run){ form.spelling.level };
		if (context->run.level)
			begin_run(context, point, piece);
	}
	if (drawn && !context->run.is_spelled) {
		piece->cells[piece->count++] = form.cell;
		return;
	}
	spell(context, point, &form, piece);
	if (context->fallback->is_narrow)
		narrow(point, piece);
	if (piece->is_unknown) {
		empty(piece);
		add_plain(context, piece, '?');
		piece->is_unknown = true;
	}
}

void piece_of(struct context *context, const struct character *character, struct piece *piece)
{
	uint32_t point = character->first;

	empty(piece);
	if (point == '\n')
		piece->cells[piece->count++] = (struct cell){ '\n', .code = ' ' };
	else if (!add_custom(context, character, piece) && character->single && is_plain(point))
		add_plain(context, piece, point);
	if (piece->count) {
		context->run = (struct run){ 0 };
	} else if (character->single) {
		add_stock(context, point, piece);
	} else {
		struct character base = character_of(point);

		if (!add_custom(context, &base, piece))
			add_stock(context, point, piece);
		add_marks(context, character, piece);
	}
}

bool pieces_need_blank(const struct piece *left, const struct piece *right)
{
	if (!(left->is_number || right->is_number || left->is_name || right->is_name ||
	      left->level))
		return false;
	uint32_t last = left->cells[left->count - 1].character, first = right->cells->character;

	if (left->level && left->level == right->level)
		return false;
	if (left->level == LEVEL_SUPERSCRIPT && is_letter(first))
		return true;
	if (is_numeral(first) && (left->is_number || right->is_number))
		return is_numeral(last) ||
		       (left->is_number && (last == '.' || last == ',' || last == '/'));
	if (left->is_name && is_letter(last) && is_digit(first))
		return true;
	return (left->is_name || right->is_name) && is_letter(last) && is_letter(first);
}

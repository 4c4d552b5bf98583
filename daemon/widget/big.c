/* Big digits. They use few shapes, so that bars and accents still find a slot beside them. */
#include "widget/big.h"

#include <uchar.h>

enum { WIDE = 3, TALLEST = 4 };

#define FIGURES "0123456789-"

/* clang-format off */
static const char16_t wide_figures[TALLEST - 1][TALLEST][48] = {
	{
		u"█▔█ ▔█  ══█ ══█ █▂█ █══ █══ ▔▔█ █═█ █═█ ▂▂▂",
		u"█▂█ ▂█▂ █▂▂ ▂▂█   █ ▂▂█ █▂█   █ █▂█ ▂▂█    ",
	}, {
		u"█▔█ ▔█  ▔▔█ ▔▔█ █ █ █▔▔ █▔▔ ▔▔█ █▔█ █▔█    ",
		u"█ █  █  ▅━▀  ━█ ▀━█ ▀━▅ █━▅   █ █━█ ▀━█ ━━━",
		u"█▂█ ▂█▂ █▂▂ ▂▂█   █ ▂▂█ █▂█   █ █▂█ ▂▂█    ",
	}, {
		u"█▀█ ▅█  ▀▀█ ▀▀█ █ █ █▀▀ █▀▀ ▀▀█ █▀█ █▀█    ",
		u"█ █  █  ▅▅█ ▅▅█ █▅█ █▅▅ █▅▅   █ █▅█ █▅█ ▅▅▅",
		u"█ █  █  █     █   █   █ █ █   █ █ █   █    ",
		u"█▅█ ▅█▅ █▅▅ ▅▅█   █ ▅▅█ █▅█   █ █▅█ ▅▅█    ",
	},
};

/* One cell wide and two tall, for where the others do not fit. */
static const char16_t narrow_figures[2][48] = {
	u"∏ ▕ ⊐ ⊐ ⊔ ⊏ ⊏ ∏ □ □ _",
	u"⊔ ▕ ⌊ ⌋ ▕ ⌋ ⊔ ▕ ⊔ ⌋  ",
};

static const struct {
	char16_t character;
	struct shape shape;
} pieces[] = {
	{ u'█', { { 31, 31, 31, 31, 31, 31, 31, 31 } } },
	{ u'▔', { { 31, 31, 31,  0,  0,  0,  0,  0 } } },
	{ u'▂', { {  0,  0,  0,  0,  0, 31, 31, 31 } } },
	{ u'═', { { 31, 31, 31,  0,  0,  0, 31, 31 } } },
	{ u'━', { {  0,  0,  0, 31, 31,  0,  0,  0 } } },
	{ u'▀', { { 31, 31, 31, 31, 31,  0,  0,  0 } } },
	{ u'▅', { {  0,  0,  0, 31, 31, 31, 31, 31 } } },
	{ u'▪', { {  0,  0,  0, 14, 14, 14,  0,  0 } } },
	{ u'▖', { {  0,  0,  0,  0,  0, 14, 14, 14 } } },
	{ u'▘', { { 14, 14, 14,  0,  0,  0,  0,  0 } } },
	{ u'∏', { { 31, 17, 17, 17, 17, 17, 17, 17 } } },
	{ u'▕', { {  1,  1,  1,  1,  1,  1,  1,  1 } } },
	{ u'⊐', { { 31,  1,  1,  1,  1,  1,  1, 31 } } },
	{ u'⊔', { { 17, 17, 17, 17, 17, 17, 17, 31 } } },
	{ u'⊏', { { 31, 16, 16, 16, 16, 16, 16, 31 } } },
	{ u'□', { { 31, 17, 17, 17, 17, 17, 17, 31 } } },
	{ u'⌊', { { 16, 16, 16, 16, 16, 16, 16, 31 } } },
	{ u'⌋', { {  1,  1,  1,  1,  1,  1,  1, 31 } } },
};
/* clang-format on */

struct style {
	int width, gap; /* of a figure, and between two */
};

/* From the best looking to the most sparing. */
static const struct style styles[] = { { WIDE, 1 }, { WIDE, 0 }, { 1, 0 } };

static int figure_index(uint32_t character)
{
	const char *found = character < 0x80 ? strchr(FIGURES, (int)character) : NULL;

	return found ? (int)(found - FIGURES) : -1;
}

static void put_character(struct pen *pen, int row, int col, uint32_t point)
{
	struct character character = character_of(point);
	struct cell cells[CELLS_PER_CHARACTER];

	font_cells(pen->font, &character, cells);
	pen_put(pen, row, col, cells[0]);
}

static void put_piece(struct pen *pen, int row, int col, char16_t piece)
{
	for (size_t i = 0; i < COUNT(pieces); i++) {
		if (pieces[i].character == piece) {
			pen_put(pen, row, col, font_graphic(pen->font, pieces[i].shape, piece));
			return;
		}
	}
	put_character(pen, row, col, piece);
}

static int height_in(const struct pen *pen, struct style style)
{
	return style.width == WIDE ? CLAMP(pen->box.height, 2, TALLEST) : 2;
}

static void put_figure(struct pen *pen, struct style style, int top, int col, int figure)
{
	int height = height_in(pen, style);

	for (int row = 0; row < height; row++) {
		const char16_t *art =
			style.width == WIDE ? wide_figures[height - 2][row] : narrow_figures[row];

		for (int i = 0; i < style.width; i++)
			put_piece(pen, top + row, col + i, art[figure * (style.width + 1) + i]);
	}
}

/* The narrow figures take all eight slots, so their punctuation comes from the ROM. */
static void put_mark(struct pen *pen, struct style style, int top, int col, uint32_t character)
{
	int height = height_in(pen, style), bottom = top + height - 1;
	bool wide = style.width == WIDE;

	if (character == ':') {
		put_piece(pen, top + (height == TALLEST), col,
			  !wide		? u'·'
			  : height == 3 ? u'▖'
					: u'▪');
		put_piece(pen, bottom - (height == TALLEST), col,
			  !wide		? u'·'
			  : height == 3 ? u'▘'
					: u'▪');
	} else if (character == '.' && wide) {
		put_piece(pen, bottom, col, u'▖');
	} else {
		put_character(pen, bottom, col, character);
	}
}

/* Returns the width, or any that no panel has. With a NULL pen it only measures. */
static int lay_out(struct pen *pen, const char *text, struct style style, int start)
{
	int top = pen ? (pen->box.height - height_in(pen, style)) / 2 : 0, col = start;
	struct character character;
	bool after_figure = false;

	while (col <= MAX_COLS && text_next(&text, &character)) {
		int figure = figure_index(character.first);

		col += after_figure && figure >= 0 ? style.gap : 0;
		if (pen && figure >= 0)
			put_figure(pen, style, top, col, figure);
		else if (pen)
			put_mark(pen, style, top, col, character.first);
		col += figure >= 0 ? style.width : 1;
		after_figure = figure >= 0;
	}
	return col - start;
}

void draw_big_digits(struct pen *pen, const char *text, enum align align)
{
	const struct style *style = styles;
	int width;

	while ((width = lay_out(NULL, text, *style, 0)) > pen->box.width &&
	       style < &styles[COUNT(styles) - 1])
		style++;
	lay_out(pen, text, *style, aligned(align, width, pen->box.width));
}

static void draw(struct pen *pen, const struct widget *big)
{
	draw_big_digits(pen, widget_get(big, P_TEXT).text, ALIGN_LEFT);
}

static bool check(const struct widget *big, struct error *error)
{
	const char *rest = widget_get(big, P_TEXT).text;
	struct character character;

	while (text_next(&rest, &character))
		if (!character.single || character.first >= 0x80 ||
		    !(strchr(FIGURES " :.", (int)character.first) ||
		      (character.first == '\n' && !*rest)))
			return refuse(
				error,
				"the text of a big widget may hold only digits, space, ':', '.' and '-', not \"%s\"",
				character.utf8);
	return true;
}

static const char *warning(const struct widget *big, int width)
{
	int narrowest = lay_out(NULL, widget_get(big, P_TEXT).text, styles[COUNT(styles) - 1], 0);

	return narrowest > width ? "the big text is wider than its widget, and was cut" : NULL;
}

static bool always(const struct widget *big)
{
	return true;
}

const struct widget_type big_widget = {
	.properties = { { P_TEXT, { .text = "" } } },
	.draw = draw,
	.check = check,
	.warning = warning,
	.has_big_digits = always,
};

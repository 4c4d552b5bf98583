/* Big digits. They use few shapes, so that bars and accents still find a slot beside them. */
#include <uchar.h>

#include "scene/pen.h"
#include "util/basics.h"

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

/* Returns the width. With a NULL pen it only measures. */
static int lay_out(struct pen *pen, const char *text, struct style style, int start)
{
	int top = pen ? (pen->box.height - height_in(pen, style)) / 2 : 0, col = start;
	struct character character;
	bool after_figure = false;

	while (text_next(&text, &character)) {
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

int big_min_width(const char *text)
{
	return lay_out(NULL, text, styles[COUNT(styles) - 1], 0);
}

void draw_big(struct pen *pen, const struct widget *widget)
{
	const struct style *style = styles;
	int width;

	while ((width = lay_out(NULL, widget->text, *style, 0)) > pen->box.width &&
	       style < &styles[COUNT(styles) - 1])
		style++;
	lay_out(pen, widget->text, *style, aligned(widget->align, width, pen->box.width));
}

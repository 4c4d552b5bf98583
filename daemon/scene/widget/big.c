/* Big digits. They use few shapes, so that bars and accents still find a slot beside them. */
#include "scene/widget/big.h"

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

/* The pieces that all figures of a height have together, and those of their last column. */
static const char16_t wide_pieces[TALLEST - 1][2][8] = {
	{ u"█▔▂═", u"█▂═" }, { u"█▔▂━▀▅", u"█▔▂━▀▅" }, { u"█▀▅", u"█▀▅" },
};
static const char16_t narrow_pieces[] = u"∏▕⊐⊔⊏□⌊⌋";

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
	{ u'∏', { { 30, 18, 18, 18, 18, 18, 18, 18 } } },
	{ u'▕', { {  2,  2,  2,  2,  2,  2,  2,  2 } } },
	{ u'⊐', { { 30,  2,  2,  2,  2,  2,  2, 30 } } },
	{ u'⊔', { { 18, 18, 18, 18, 18, 18, 18, 30 } } },
	{ u'⊏', { { 30, 16, 16, 16, 16, 16, 16, 30 } } },
	{ u'□', { { 30, 18, 18, 18, 18, 18, 18, 30 } } },
	{ u'⌊', { { 16, 16, 16, 16, 16, 16, 16, 30 } } },
	{ u'⌋', { {  2,  2,  2,  2,  2,  2,  2, 30 } } },
};
/* clang-format on */

/*
 * A wide figure that has no blank column behind it is made two dots narrower. That takes further
 * shapes, so where slots are short, only its upright strokes reach into its last column.
 */
enum { NARROWER = 0x1c };

struct style {
	enum { BIG_WIDE, BIG_NARROW, BIG_PLAIN } figures;
	int gap;
	bool saves_slots;
};

/* From the best looking to the most sparing. */
static const struct style styles[] = {
	{ BIG_WIDE, 1 },       { BIG_WIDE, 1, true }, { BIG_WIDE, 0 },
	{ BIG_WIDE, 0, true }, { BIG_NARROW },	      { BIG_PLAIN },
};

static int figure_index(uint32_t character)
{
	const char *found = character && character < 0x80 ? strchr(FIGURES, (int)character) : NULL;

	return found ? (int)(found - FIGURES) : -1;
}

static int figure_width(struct style style)
{
	return style.figures == BIG_WIDE ? WIDE : 1;
}

static int height_in(const struct pen *pen, struct style style)
{
	if (style.figures == BIG_WIDE)
		return CLAMP(pen->box.height, 2, TALLEST);
	return style.figures == BIG_NARROW ? 2 : 1;
}

static struct cell piece_cell(const struct font *font, uint32_t piece, uint8_t columns)
{
	for (size_t i = 0; i < COUNT(pieces); i++) {
		if (pieces[i].character == piece) {
			struct shape shape = pieces[i].shape;

			for (int row = 0; row < SHAPE_ROWS_5X8; row++)
				shape.rows[row] &= columns;
			return font_graphic(font, shape, piece);
		}
	}
	return font_mark(font, piece);
}

static struct cell narrower_cell(const struct pen *pen, struct style style, uint32_t piece)
{
	bool is_upright =
		piece == u'█' || (height_in(pen, style) == 3 && (piece == u'▀' || piece == u'▅'));

	if (!style.saves_slots)
		return piece_cell(pen->font, piece, NARROWER);
	return is_upright ? piece_cell(pen->font, u'█', NARROWER) : BLANK_CELL;
}

static void put_piece(struct pen *pen, int row, int col, uint32_t piece)
{
	pen_put(pen, row, col, piece_cell(pen->font, piece, SHAPE_FULL_ROW));
}

/* Whether that column of the box belongs to another widget, or may. */
static bool is_foreign(const struct pen *pen, int col)
{
	int on_canvas = pen->box.col + col;
	uint64_t covered = 0;

	for (int row = pen->box.row; row < MIN(pen->box.row + pen->box.height, MAX_ROWS); row++)
		covered |= pen->covered[row];
	return on_canvas < pen->canvas->cols && (col >= pen->box.width || covered >> on_canvas & 1);
}

static void put_figure(struct pen *pen, struct style style, int col, int figure, bool is_followed)
{
	int height = height_in(pen, style), top = (pen->box.height - height) / 2;
	int width = figure_width(style);
	bool is_tight = width == WIDE && (is_followed || is_foreign(pen, col + WIDE));

	for (int row = 0; row < height; row++) {
		const char16_t *art =
			width == WIDE ? wide_figures[height - 2][row] : narrow_figures[row];

		art += figure * (width + 1);
		for (int i = 0; i < width; i++)
			put_piece(pen, top + row, col + i, art[i]);
		if (is_tight)
			pen_put(pen, top + row, col + WIDE - 1,
				narrower_cell(pen, style, art[WIDE - 1]));
	}
	/* What is left of the foot of a 1 would look like a decimal point. */
	for (int i = 0; is_tight && figure == 1 && i < WIDE; i += WIDE - 1)
		pen_put(pen, top + height - 1, col + i, BLANK_CELL);
}

/* The narrow figures take all eight slots, so their punctuation comes from the ROM. */
static const char16_t *colon_pieces(struct style style, int height)
{
	return style.figures == BIG_NARROW ? u"··" : height == 3 ? u"▖▘" : u"▪▪";
}

static void put_mark(struct pen *pen, struct style style, int col, uint32_t character)
{
	int height = height_in(pen, style), top = (pen->box.height - height) / 2;
	int bottom = top + height - 1;

	if (character == ':' && style.figures != BIG_PLAIN) {
		put_piece(pen, top + (height == TALLEST), col, colon_pieces(style, height)[0]);
		put_piece(pen, bottom - (height == TALLEST), col, colon_pieces(style, height)[1]);
	} else if (character == '.' && style.figures == BIG_WIDE) {
		put_piece(pen, bottom, col, u'▖');
	} else {
		pen_put(pen, bottom, col, font_mark(pen->font, character));
	}
}

static uint32_t next_character(const char **text)
{
	struct character character;

	return text_next(text, &character) ? character.first : 0;
}

/*
 * Returns the text's width in cells, but stops counting once that is wider than the widest panel.
 * With a NULL pen it only measures.
 */
static int lay_out(struct pen *pen, const char *text, struct style style, int start)
{
	int col = start;

	for (uint32_t character = next_character(&text), next; character && col <= MAX_COLS;
	     character = next) {
		int figure = style.figures == BIG_PLAIN ? -1 : figure_index(character);

		next = next_character(&text);
		bool in_row = figure >= 0 && figure_index(next) >= 0;

		if (pen && figure >= 0)
			put_figure(pen, style, col, figure, in_row && !style.gap);
		else if (pen)
			put_mark(pen, style, col, character);
		col += (figure >= 0 ? figure_width(style) : 1) + (in_row ? style.gap : 0);
	}
	return col - start;
}

static void add_shapes(struct shape_set *set, const struct font *font, const char16_t *names,
		       uint8_t columns)
{
	for (; *names; names++) {
		struct cell cell = piece_cell(font, *names, columns);

		if (cell.kind == CELL_GRAPHIC)
			shape_set_add(set, &cell.shape);
	}
}

/* With those of all other figures, so that the style does not change with the number. */
static struct shape_set shapes_needed(const struct pen *pen, const char *text, struct style style,
				      bool is_tight)
{
	struct shape_set set = pen->pieces;
	int height = height_in(pen, style);

	if (style.figures == BIG_NARROW)
		add_shapes(&set, pen->font, narrow_pieces, SHAPE_FULL_ROW);
	if (style.figures != BIG_WIDE)
		return set;
	/* A colon can be a widget of its own, which needs no figures. */
	if (strpbrk(text, FIGURES))
		add_shapes(&set, pen->font, wide_pieces[height - 2][0], SHAPE_FULL_ROW);
	if (is_tight && strpbrk(text, FIGURES))
		add_shapes(&set, pen->font, style.saves_slots ? u"█" : wide_pieces[height - 2][1],
			   NARROWER);
	if (strchr(text, ':') || (is_tight && !style.saves_slots))
		add_shapes(&set, pen->font, colon_pieces(style, height), SHAPE_FULL_ROW);
	if (strchr(text, '.'))
		add_shapes(&set, pen->font, u"▖", SHAPE_FULL_ROW);
	return set;
}

void draw_big_digits(struct pen *pen, const char *text, enum align align)
{
	for (const struct style *style = styles;; style++) {
		int width = lay_out(NULL, text, *style, 0),
		    start = aligned(align, width, pen->box.width);

		if (width > pen->box.width && style->figures == BIG_WIDE)
			continue;
		struct shape_set needed = shapes_needed(
			pen, text, *style, !style->gap || is_foreign(pen, start + width));

		if (needed.count <= slot_count(pen->font) || style->figures == BIG_PLAIN) {
			pen->pieces = needed;
			lay_out(pen, text, *style, start);
			return;
		}
	}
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
				"the text of a big widget may hold only digits, space, ':', '.' and '-', not \"%s\"; put a unit or a word into a text widget beside it",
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

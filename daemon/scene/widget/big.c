/* Big digits. They use few shapes, so that bars and accents still find a slot beside them. */
#include "scene/widget/big.h"

#include <uchar.h>

enum { TALLEST = 4 };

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
	enum figures { BIG_WIDE, BIG_NARROW, BIG_PLAIN } figures;
	int tallest, gap;
	bool saves_slots;
};

/* From the best looking to the most sparing. */
static const struct style styles[] = {
	{ BIG_WIDE, TALLEST, 1 }, { BIG_WIDE, TALLEST, 1, true },
	{ BIG_WIDE, TALLEST, 0 }, { BIG_WIDE, TALLEST, 0, true },
	{ BIG_NARROW, 2 },	  { BIG_PLAIN, 1 },
};

static int figure_index(uint32_t character)
{
	const char *found =
		character && character < 0x80 ? strchr(BIG_FIGURES, (int)character) : NULL;

	return found ? (int)(found - BIG_FIGURES) : -1;
}

/* One style, tried in a pen's box. With a NULL pen, a text is only measured. */
struct setting {
	struct pen *pen;
	struct style style;
	int top, height;
	struct shape_set *needed; /* unless it is NULL, shapes go here and nothing is drawn */
};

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
	return piece == ' ' ? BLANK_CELL : font_mark(font, piece);
}

static void put_piece(const struct setting *setting, int row, int col, uint32_t piece,
		      uint8_t columns)
{
	struct cell cell = piece_cell(setting->pen->font, piece, columns);

	if (!setting->needed)
		pen_put(setting->pen, setting->top + row, col, cell);
	else if (cell.kind == CELL_GRAPHIC)
		shape_set_add(setting->needed, &cell.shape);
}

/* Whether that column of the box belongs to another widget, or may. */
static bool is_taken(const struct pen *pen, int col)
{
	int on_canvas = pen->box.col + col;
	uint64_t covered = 0;

	for (int row = pen->box.row; row < MIN(pen->box.row + pen->box.height, MAX_ROWS); row++)
		covered |= pen->covered[row];
	return on_canvas < pen->canvas->cols && (col >= pen->box.width || covered >> on_canvas & 1);
}

static void put_wide_figure(const struct setting *setting, int col, int figure, bool is_tight)
{
	for (int row = 0; row < setting->height; row++) {
		const char16_t *art =
			&wide_figures[setting->height - 2][row][figure * (BIG_WIDTH + 1)];
		char16_t first = art[0], last = art[BIG_WIDTH - 1];
		bool is_upright =
			last == u'█' || (setting->height == 3 && (last == u'▀' || last == u'▅'));

		if (is_tight && setting->style.saves_slots)
			last = is_upright ? u'█' : ' ';
		/* What is left of the foot of a 1 would look like a decimal point. */
		if (is_tight && figure == 1 && row == setting->height - 1)
			first = last = ' ';
		put_piece(setting, row, col, first, SHAPE_FULL_ROW);
		put_piece(setting, row, col + 1, art[1], SHAPE_FULL_ROW);
		put_piece(setting, row, col + 2, last, is_tight ? NARROWER : SHAPE_FULL_ROW);
	}
}

static void put_character(const struct setting *setting, int col, uint32_t character, bool is_tight)
{
	enum figures figures = setting->style.figures;
	int figure = figure_index(character), height = setting->height, inset = height == TALLEST;
	/* The narrow figures take all eight slots, so their punctuation comes from the ROM. */
	const char16_t *colon = figures == BIG_NARROW ? u"··" : height == 3 ? u"▖▘" : u"▪▪";

	if (figure >= 0 && figures == BIG_WIDE) {
		put_wide_figure(setting, col, figure, is_tight);
	} else if (figure >= 0 && figures == BIG_NARROW) {
		put_piece(setting, 0, col, narrow_figures[0][2 * figure], SHAPE_FULL_ROW);
		put_piece(setting, 1, col, narrow_figures[1][2 * figure], SHAPE_FULL_ROW);
	} else if (character == ':' && figures != BIG_PLAIN) {
		put_piece(setting, inset, col, colon[0], SHAPE_FULL_ROW);
		put_piece(setting, height - 1 - inset, col, colon[1], SHAPE_FULL_ROW);
	} else if (character == '.' && figures == BIG_WIDE) {
		put_piece(setting, height - 1, col, u'▖', SHAPE_FULL_ROW);
	} else if (!setting->needed) {
		pen_put(setting->pen, setting->top + height - 1, col,
			font_mark(setting->pen->font, character));
	}
}

static uint32_t next_character(const char **text)
{
	struct character character;

	return text_next(text, &character) ? character.first : 0;
}

/* Returns the text's width in cells, but stops counting once no panel is that wide. */
static int lay_out(const struct setting *setting, const char *text, int start)
{
	struct style style = setting->style;
	int col = start;

	for (uint32_t character = next_character(&text), next; character && col <= MAX_COLS;
	     character = next) {
		bool is_wide = style.figures == BIG_WIDE && figure_index(character) >= 0;

		next = next_character(&text);
		bool in_row = is_wide && figure_index(next) >= 0;

		if (setting->pen)
			put_character(setting, col, character,
				      is_wide && ((in_row && !style.gap) ||
						  is_taken(setting->pen, col + BIG_WIDTH)));
		col += (is_wide ? BIG_WIDTH : 1) + (in_row ? style.gap : 0);
	}
	return col - start;
}

/* With those of all other figures, so that the style does not change with the number. */
static struct shape_set shapes_needed(struct setting setting, const char *text, bool is_tight)
{
	struct shape_set set = setting.pen->pieces;
	/* A colon can be a widget of its own, which needs no wide figures. */
	bool has_figures = strpbrk(text, BIG_FIGURES) || setting.style.figures == BIG_NARROW;

	setting.needed = &set;
	for (const char *figure = BIG_FIGURES; has_figures && *figure; figure++) {
		put_character(&setting, 0, (uint32_t)*figure, false);
		put_character(&setting, 0, (uint32_t)*figure, is_tight);
	}
	if (strchr(text, ':') || (is_tight && !setting.style.saves_slots))
		put_character(&setting, 0, ':', false);
	if (strchr(text, '.'))
		put_character(&setting, 0, '.', false);
	return set;
}

void draw_big_digits(struct pen *pen, const char *text, enum align align)
{
	for (const struct style *style = styles;; style++) {
		int height = CLAMP(pen->box.height, MIN(style->tallest, 2), style->tallest);
		struct setting setting = { pen, *style, (pen->box.height - height) / 2, height };
		int width = lay_out(&(struct setting){ .style = *style }, text, 0);
		int start = aligned(align, width, pen->box.width);

		if (width > pen->box.width && style->figures == BIG_WIDE)
			continue;
		struct shape_set needed =
			shapes_needed(setting, text, !style->gap || is_taken(pen, start + width));

		if (needed.count <= slot_count(pen->font) || style->figures == BIG_PLAIN) {
			pen->pieces = needed;
			lay_out(&setting, text, start);
			return;
		}
	}
}

static void draw(struct pen *pen, const struct widget *big)
{
	draw_big_digits(pen, widget_get(big, P_TEXT).text, widget_get(big, P_ALIGN).integer);
}

static bool check(const struct widget *big, struct error *error)
{
	const char *rest = widget_get(big, P_TEXT).text;
	struct character character;

	while (text_next(&rest, &character))
		if (!character.single || character.first >= 0x80 ||
		    !(strchr(BIG_FIGURES " :.", (int)character.first) ||
		      (character.first == '\n' && !*rest)))
			return refuse(
				error,
				"the text of a big widget may hold only digits, space, ':', '.' and '-', not \"%s\"; put a unit or a word into a text widget beside it",
				character.utf8);
	return true;
}

static const char *warning(const struct widget *big, int width)
{
	int narrowest = lay_out(&(struct setting){ .style.figures = BIG_PLAIN },
				widget_get(big, P_TEXT).text, 0);

	return narrowest > width ? "the big text is wider than its widget, and was cut" : NULL;
}

const struct widget_type big_widget = {
	.properties = { { P_TEXT, { .text = "" } }, { P_ALIGN } },
	.draw = draw,
	.check = check,
	.warning = warning,
	.has_big_digits = true,
};

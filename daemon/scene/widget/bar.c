/* A value as a length, exact to the dot. */
#include "scene/widget/bar.h"

#include <stdio.h>
#include <uchar.h>

enum { DEFAULT_MIN = 0, DEFAULT_MAX = 100, PERCENT_WIDTH = sizeof " 100%" - 1 };

int bar_length(double value, double min, double max, int dots)
{
	if (max <= min)
		return dots;
	/* Multiplying first keeps a value that lies on half a dot from being rounded down. */
	return (int)lround((CLAMP(value, min, max) - min) * dots / (max - min));
}

bool bar_check_range(double min, double max, struct error *error)
{
	return min < max ||
	       refuse(error, "min must be less than max, but they are %g and %g", min, max);
}

static struct cell cell_across(const struct font *font, int dots)
{
	struct shape shape = { 0 };

	dots = CLAMP(dots, 0, SHAPE_COLS);
	memset(shape.rows, SHAPE_FULL_ROW & ~(SHAPE_FULL_ROW >> dots), SHAPE_ROWS_5X8);
	return font_graphic(font, shape, U" ▎▍▋▊█"[dots]);
}

static struct cell cell_up(const struct font *font, int dots)
{
	struct shape shape = { 0 };

	dots = CLAMP(dots, 0, SHAPE_ROWS_5X8);
	memset(shape.rows + SHAPE_ROWS_5X8 - dots, SHAPE_FULL_ROW, (size_t)dots);
	return font_graphic(font, shape, U" ▁▂▃▄▅▆▇█"[dots]);
}

void reserve_bar_slots(struct pen *pen, enum direction direction, int ends)
{
	struct cell block = cell_up(pen->font, SHAPE_ROWS_5X8);

	if (block.kind != CELL_ROM)
		shape_set_add(&pen->pieces, &block.shape);
	pen->bar_ends[direction] += ends;
}

void draw_upright_bar(struct pen *pen, int col, int dots)
{
	for (int row = pen->box.height - 1; row >= 0; row--, dots -= SHAPE_ROWS_5X8)
		pen_put(pen, row, col, cell_up(pen->font, dots));
}

static double min_of(const struct widget *bar)
{
	return or_default(widget_get(bar, P_MIN).number, DEFAULT_MIN);
}

static double max_of(const struct widget *bar)
{
	return or_default(widget_get(bar, P_MAX).number, DEFAULT_MAX);
}

static bool check(const struct widget *bar, struct error *error)
{
	return bar_check_range(min_of(bar), max_of(bar), error);
}

/* Takes the figure's cells from the box. It says 100% only when all is done, and is never cut. */
static void draw_percent(struct pen *pen, const struct widget *bar, double value, bool up)
{
	int percent = MIN(bar_length(value, min_of(bar), max_of(bar), 100),
			  value < max_of(bar) ? 99 : 100);
	char figure[16];
	int length = snprintf(figure, sizeof figure,
			      pen->box.width < PERCENT_WIDTH - 1 ? "%d" : "%d%%", percent);

	for (int i = 0; i < length && length <= pen->box.width; i++)
		pen_put(pen, up ? 0 : (pen->box.height - 1) / 2, pen->box.width - length + i,
			font_mark(pen->font, (uint32_t)figure[i]));
	pen->box.row += up;
	pen->box.height -= up;
	pen->box.width -= up ? 0 : MIN(PERCENT_WIDTH, pen->box.width);
}

static void draw(struct pen *pen, const struct widget *bar)
{
	bool up = widget_get(bar, P_DIRECTION).integer == DIRECTION_UP;
	double value = or_default(widget_get(bar, P_VALUE).number, min_of(bar));

	if (widget_get(bar, P_PERCENT).boolean)
		draw_percent(pen, bar, value, up);
	int dots = bar_length(value, min_of(bar), max_of(bar),
			      up ? pen->box.height * SHAPE_ROWS_5X8 : pen->box.width * SHAPE_COLS);

	reserve_bar_slots(pen, up ? DIRECTION_UP : DIRECTION_RIGHT, 1);
	for (int col = 0; col < pen->box.width; col++) {
		if (up)
			draw_upright_bar(pen, col, dots);
		else
			for (int row = 0; row < pen->box.height; row++)
				pen_put(pen, row, col,
					cell_across(pen->font, dots - col * SHAPE_COLS));
	}
}

const struct widget_type bar_widget = {
	.properties = { { P_VALUE, { .number = NAN } },
			{ P_MIN, { .number = NAN } },
			{ P_MAX, { .number = NAN } },
			{ P_DIRECTION },
			{ P_PERCENT } },
	.draw = draw,
	.check = check,
};

#include <uchar.h>

#include "scene/pen.h"
#include "util/basics.h"

static int steps_of(double value, double min, double max, int steps)
{
	/* Multiplying first keeps a value that lies on half a dot from being rounded down. */
	return (int)lround((CLAMP(value, min, max) - min) * steps / (max - min));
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

static void draw_column(struct pen *pen, int col, int dots)
{
	for (int row = pen->box.height - 1; row >= 0; row--, dots -= SHAPE_ROWS_5X8)
		pen_put(pen, row, col, cell_up(pen->font, dots));
}

void draw_bar(struct pen *pen, const struct widget *widget)
{
	double min = or_default(widget->min, BAR_MIN), max = or_default(widget->max, BAR_MAX);
	bool up = widget->direction == DIRECTION_UP;
	int dots = steps_of(or_default(widget->value, min), min, max,
			    up ? pen->box.height * SHAPE_ROWS_5X8 : pen->box.width * SHAPE_COLS);

	for (int col = 0; col < pen->box.width; col++) {
		if (up)
			draw_column(pen, col, dots);
		else
			for (int row = 0; row < pen->box.height; row++)
				pen_put(pen, row, col,
					cell_across(pen->font, dots - col * SHAPE_COLS));
	}
}

void draw_graph(struct pen *pen, const struct widget *widget)
{
	int count = MIN(widget->value_count, pen->box.width),
	    steps = pen->box.height * SHAPE_ROWS_5X8;
	const double *values = widget->values + widget->value_count - count;
	double min = INFINITY, max = -INFINITY;

	for (int i = 0; i < count; i++) {
		min = MIN(min, values[i]);
		max = MAX(max, values[i]);
	}
	min = or_default(widget->min, min);
	max = or_default(widget->max, max);
	/* Without a range, the values lie at a given end, or else make a level line. */
	int flat = !isnan(widget->max) ? steps : !isnan(widget->min) || max == 0 ? 0 : steps / 2;

	for (int i = 0; i < count; i++)
		draw_column(pen, pen->box.width - count + i,
			    max > min ? steps_of(values[i], min, max, steps) : flat);
}

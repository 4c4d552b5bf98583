/* The latest values of something, one column each. */
#include "scene/widget/bar.h"

/* A graph keeps no `value`: it becomes the newest of `values`. */
static void append_value(struct widget *graph, struct arguments *arguments)
{
	struct numbers old = widget_get(graph, P_VALUES).numbers;
	int kept = MIN(old.count, MAX_COLS - 1);

	if (!arguments->given[P_VALUE])
		return;
	if (kept)
		memmove(arguments->numbers, old.at + old.count - kept, kept * sizeof *old.at);
	arguments->numbers[kept] = arguments->of[P_VALUE].number;
	WIDGET_SET(graph, P_VALUES, .numbers = { arguments->numbers, kept + 1 });
	WIDGET_SET(graph, P_VALUE, .number = NAN);
}

static bool check(const struct widget *graph, struct error *error)
{
	return bar_check_range(or_default(widget_get(graph, P_MIN).number, -INFINITY),
			       or_default(widget_get(graph, P_MAX).number, INFINITY), error);
}

static void draw(struct pen *pen, const struct widget *graph)
{
	struct numbers values = widget_get(graph, P_VALUES).numbers;
	double given_min = widget_get(graph, P_MIN).number,
	       given_max = widget_get(graph, P_MAX).number, min = INFINITY, max = -INFINITY;
	int first = MAX(values.count - pen->box.width, 0), dots = pen->box.height * SHAPE_ROWS_5X8;

	for (int i = first; i < values.count; i++) {
		min = MIN(min, values.at[i]);
		max = MAX(max, values.at[i]);
	}
	min = or_default(given_min, min);
	max = or_default(given_max, max);
	/* Without a range, the values lie at a given end, or else make a level line. */
	int flat = !isnan(given_max) ? dots : !isnan(given_min) || max == 0 ? 0 : dots / 2;

	reserve_bar_slots(pen, DIRECTION_UP, pen->box.width);
	for (int i = first; i < values.count; i++)
		draw_upright_bar(pen, pen->box.width - values.count + i,
				 max > min ? bar_length(values.at[i], min, max, dots) : flat);
}

const struct widget_type graph_widget = {
	.properties = { { P_VALUE, { .number = NAN } },
			{ P_VALUES },
			{ P_MIN, { .number = NAN } },
			{ P_MAX, { .number = NAN } } },
	.draw = draw,
	.apply = append_value,
	.check = check,
};

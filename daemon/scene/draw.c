#include "scene/draw.h"

#include "util/basics.h"
#include "util/clock.h"

static const struct {
	uint64_t properties;
	void (*draw)(struct pen *pen, const struct widget *widget);
} widget_types[] = {
	[WIDGET_TEXT] = { TEXT_PARAMS, draw_text },
	[WIDGET_BAR] = { RANGE_PARAMS | P(DIRECTION), draw_bar },
	[WIDGET_GRAPH] = { RANGE_PARAMS | P(VALUES), draw_graph },
	[WIDGET_BIG] = { P(TEXT), draw_big },
	[WIDGET_CLOCK] = { P(FORMAT) | P(ALIGN) | P(BIG), draw_clock },
};

uint64_t widget_properties(enum widget_type type)
{
	return widget_types[type].properties;
}

/* Widgets are drawn from the top down, so one that is covered costs nothing and wakes nobody. */
static void draw_if_visible(struct pen *pen, const struct widget *widget, int64_t shown_since)
{
	const struct canvas *canvas = pen->canvas;
	struct box box = widget_box(widget, canvas->cols, canvas->rows);
	uint64_t cells = column_mask(box.col, box.width) & column_mask(0, canvas->cols),
		 visible = 0;
	int bottom = MIN(box.row + box.height, canvas->rows);

	for (int row = box.row; row < bottom; row++)
		visible |= cells & ~pen->covered[row];
	if (!visible)
		return;
	pen->box = box;
	pen->age = MAX(pen->moment.now - MAX(widget->changed, shown_since), 0);
	widget_types[widget->type].draw(pen, widget);
	for (int row = box.row; row < bottom; row++)
		pen->covered[row] |= cells;
}

struct drawing draw_screen(const struct screen *screen, int64_t shown_since, struct moment moment,
			   const struct font *font, struct canvas *canvas)
{
	struct pen pen = { font, canvas, moment, .next = { NEVER, NEVER } };
	const struct widget *widget;

	for (int row = 0; row < canvas->rows; row++)
		for (int col = 0; col < canvas->cols; col++)
			canvas->cells[row][col] = BLANK_CELL;
	if (screen)
		TAILQ_FOREACH_REVERSE(widget, &screen->widgets, widget_list, link)
			draw_if_visible(&pen, widget, shown_since);
	return (struct drawing){ pen.next, pen.pass };
}

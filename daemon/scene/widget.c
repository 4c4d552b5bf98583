#include "scene/widget.h"

#include "util/basics.h"
#include "util/clock.h"

static const char row_names[MAX_ROWS][8] = { "_row1", "_row2", "_row3", "_row4" };

void widget_init(struct widget *widget, const char *name, enum widget_type type)
{
	*widget = (struct widget){
		.type = type,
		.text = type == WIDGET_CLOCK ? "%H:%M" : "",
		.step = 350 * MILLISECOND,
		.pause = SECOND,
		.restart = true,
		.value = NAN,
		.min = NAN,
		.max = NAN,
	};
	copy_string(widget->name, sizeof widget->name, name);
}

bool widget_is_big(const struct widget *widget)
{
	return widget->type == WIDGET_BIG || widget->big;
}

struct box widget_box(const struct widget *widget, int cols, int rows)
{
	struct box box = widget->box;

	if (!box.width)
		box.width = MAX(cols - box.col, 1);
	if (!box.height)
		box.height = widget_is_big(widget) ? MAX(rows - box.row, 1) : 1;
	return box;
}

void widget_append_value(struct widget *widget, double value)
{
	if (widget->value_count == MAX_COLS)
		memmove(widget->values, widget->values + 1, --widget->value_count * sizeof value);
	widget->values[widget->value_count++] = value;
}

int widget_text_row(const char *name)
{
	for (int row = 0; *name == '_' && row < MAX_ROWS; row++)
		if (equal(name, row_names[row]))
			return row;
	return -1;
}

const char *text_row_name(int row)
{
	return row_names[row];
}

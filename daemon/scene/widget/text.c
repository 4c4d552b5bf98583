/* Text, which scrolls, bounces, wraps or is cut where it is too long. */
#include "scene/widget/pen.h"
#include "util/clock.h"

#define BLINK_PHASE (500 * MILLISECOND)

struct span {
	const struct cell *cells;
	int length;
};

static int64_t step_of(const struct widget *widget)
{
	return widget_get(widget, P_STEP).time;
}

static enum overflow overflow_of(const struct widget *widget)
{
	return widget_get(widget, P_OVERFLOW).integer;
}

static struct span trimmed(struct span span)
{
	return (struct span){ span.cells, trimmed_length(span.cells, (size_t)span.length) };
}

/* Takes `length` cells off `rest`, and drops `skip` more. */
static struct span take(struct span *rest, int length, int skip)
{
	struct span taken = { rest->cells, length };
	int used = MIN(length + skip, rest->length);

	*rest = (struct span){ rest->cells + used, rest->length - used };
	return taken;
}

static int line_length(struct span text, int most)
{
	int length = 0;

	while (length < MIN(text.length, most) && text.cells[length].character != '\n')
		length++;
	return length;
}

static void put_span(struct pen *pen, int row, int col, struct span span)
{
	for (int i = MAX(-col, 0); i < span.length && col + i < pen->box.width; i++)
		pen_put(pen, row, col + i, span.cells[i]);
}

static void put_aligned(struct pen *pen, const struct widget *widget, int row, struct span line)
{
	enum align align = widget_get(widget, P_ALIGN).integer;

	put_span(pen, row, aligned(align, line.length, pen->box.width), line);
}

static int64_t rest_of(const struct widget *widget)
{
	return MAX(widget_get(widget, P_PAUSE).time, step_of(widget));
}

/* The time for one way: a rest at position 0, and a step for each further one. */
static int64_t leg_time(const struct widget *widget, int positions)
{
	return rest_of(widget) + (positions - 1) * step_of(widget);
}

static int position_in_leg(struct pen *pen, const struct widget *widget, int64_t elapsed)
{
	int64_t moving = elapsed - rest_of(widget);

	pen_redraw_in(pen, moving < 0 ? -moving : step_of(widget) - moving % step_of(widget));
	return moving < 0 ? 0 : 1 + (int)(moving / step_of(widget));
}

static int loop_offset(struct pen *pen, const struct widget *widget, int positions)
{
	int64_t leg = leg_time(widget, positions);

	pen->pass = MAX(pen->pass, leg);
	return position_in_leg(pen, widget, pen->age % leg);
}

/* Rests at both ends. The way back is in steps, or one jump. */
static int shuttle_offset(struct pen *pen, const struct widget *widget, int travel, bool steps_back)
{
	int64_t leg = leg_time(widget, travel);
	int64_t elapsed = pen->age % (leg + (steps_back ? leg : rest_of(widget)));

	pen->pass = MAX(pen->pass, leg + rest_of(widget));
	if (elapsed < leg)
		return position_in_leg(pen, widget, elapsed);
	return travel - position_in_leg(pen, widget, elapsed - leg);
}

static void draw_long_line(struct pen *pen, const struct widget *widget, int row, struct span line)
{
	int width = pen->box.width, offset = 0;

	if (overflow_of(widget) == OVERFLOW_SCROLL) {
		offset = loop_offset(pen, widget, line.length + SCROLL_GAP);
		put_span(pen, row, line.length + SCROLL_GAP - offset, line);
	} else if (overflow_of(widget) == OVERFLOW_BOUNCE) {
		offset = shuttle_offset(pen, widget, line.length - width, true);
	}
	put_span(pen, row, -offset, line);
	if (overflow_of(widget) == OVERFLOW_ELLIPSIS)
		pen_put(pen, row, width - 1, font_mark(pen->font, U'…'));
}

/* The last row takes all lines that are left. */
static void draw_lines(struct pen *pen, const struct widget *widget, struct span text)
{
	int width = pen->box.width;

	for (int row = 0; row < pen->box.height; row++) {
		bool last = row == pen->box.height - 1;
		struct span line =
			take(&text, last ? text.length : line_length(text, text.length), 1);

		if (line.length > width)
			line = trimmed(line);
		if (line.length > width)
			draw_long_line(pen, widget, row, line);
		else
			put_aligned(pen, widget, row, line);
	}
}

/* Breaks at the last blank that fits, or inside a word that is longer than a row. */
static struct span take_wrapped(struct span *rest, int width)
{
	int length = line_length(*rest, width + 1);

	if (length <= width)
		return trimmed(take(rest, length, 1));
	for (length = width; length && !cell_is_blank(&rest->cells[length]);)
		length--;
	if (!trimmed((struct span){ rest->cells, length }).length)
		length = width;
	struct span line = take(rest, length, 0);

	while (rest->length && cell_is_blank(rest->cells))
		if (take(rest, 1, 0).cells->character == '\n')
			break;
	return trimmed(line);
}

static void draw_wrapped(struct pen *pen, const struct widget *widget, struct span text)
{
	int width = pen->box.width, lines = 0, row = 0;

	text = trimmed(text);
	for (struct span rest = text; rest.length; lines++)
		take_wrapped(&rest, width);
	if (lines > pen->box.height)
		row = -shuttle_offset(pen, widget, lines - pen->box.height, false);
	for (; text.length && row < pen->box.height; row++) {
		struct span line = take_wrapped(&text, width);

		put_aligned(pen, widget, row, line);
	}
}

static struct viewport viewport_of(const struct widget *widget, struct box box)
{
	enum overflow overflow = overflow_of(widget);

	if (overflow == OVERFLOW_WRAP)
		return (struct viewport){ VIEW_PAGES, box.width * box.height };
	if (box.height > 1)
		return (struct viewport){ overflow == OVERFLOW_SCROLL || overflow == OVERFLOW_BOUNCE
						  ? VIEW_PAGES
						  : VIEW_WHOLE,
					  box.width };
	return (struct viewport){ overflow == OVERFLOW_SCROLL	? VIEW_LOOP
				  : overflow == OVERFLOW_BOUNCE ? VIEW_BOUNCE
				  : overflow == OVERFLOW_CLIP	? VIEW_CLIPPED
								: VIEW_START,
				  box.width };
}

static void draw(struct pen *pen, const struct widget *widget)
{
	const struct shaped_text *shaped =
		pen_shape(pen, widget_get(widget, P_TEXT).text, viewport_of(widget, pen->box));
	struct span text = { shaped->cells, shaped->length };

	if (text.length && text.cells[text.length - 1].character == '\n')
		text.length--;
	if (overflow_of(widget) == OVERFLOW_WRAP)
		draw_wrapped(pen, widget, text);
	else
		draw_lines(pen, widget, text);
	if (!widget_get(widget, P_BLINK).boolean)
		return;
	pen_redraw_in(pen, BLINK_PHASE - pen->age % BLINK_PHASE);
	for (int row = 0; row < pen->box.height && pen->age / BLINK_PHASE % 2; row++)
		for (int col = 0; col < pen->box.width; col++)
			pen_put(pen, row, col, BLANK_CELL);
}

const struct widget_type text_widget = {
	.properties = { { P_TEXT, { .text = "" } },
			{ P_ALIGN },
			{ P_OVERFLOW },
			{ P_STEP, { .time = 350 * MILLISECOND } },
			{ P_PAUSE, { .time = SECOND } },
			{ P_RESTART, { .boolean = true } },
			{ P_BLINK } },
	.draw = draw,
};

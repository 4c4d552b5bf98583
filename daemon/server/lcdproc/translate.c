#include "server/lcdproc/translate.h"

#include <stdio.h>

#include "base/log.h"

enum { DIGIT_WIDTH = 3, COLON = 10, DEFAULT_DURATION = 32, TITLE_MARGIN = 3 };

#define TEN_BLOCKS "██████████"

/* Widgets are collected from the top down, so that those which are covered can be left out. */
struct translation {
	int cols, rows;
	int64_t now, next;
	uint64_t covered[MAX_ROWS];
	struct widget *widgets;
	size_t count;
};

/* Where a frame puts its content: the offset to the panel's cells, and the rows that show. */
struct window {
	int col, row, first_row, last_row;
};

/* Cuts the box at the right edge. Returns NULL if nothing of it would show. */
static struct widget *add(struct translation *to, unsigned serial, const struct widget_type *type,
			  struct box box)
{
	uint64_t visible = 0;
	char name[32];

	box.width = MIN(box.width, to->cols - box.col);
	if (box.col < 0 || box.row < 0 || box.width < 1 || box.height < 1 ||
	    box.row + box.height > to->rows)
		return NULL;
	for (int row = box.row; row < box.row + box.height; row++) {
		visible |= column_mask(box.col, box.width) & ~to->covered[row];
		to->covered[row] |= column_mask(box.col, box.width);
	}
	if (!visible)
		return NULL;
	to->widgets = must(reallocarray(to->widgets, to->count + 1, sizeof *to->widgets));
	struct widget *widget = &to->widgets[to->count++];

	snprintf(name, sizeof name, "%u.%d", serial, box.col);
	widget_init(widget, name, type);
	widget->box = box;
	return widget;
}

static struct widget *add_text(struct translation *to, unsigned serial, struct box box,
			       const char *text, enum overflow overflow)
{
	struct widget *widget = add(to, serial, &text_widget, box);

	if (widget) {
		WIDGET_SET(widget, P_TEXT, .text = text);
		WIDGET_SET(widget, P_OVERFLOW, .integer = overflow);
		WIDGET_SET(widget, P_RESTART, .boolean = false);
	}
	return widget;
}

static void add_string(struct translation *to, const struct client_widget *source, int row, int col)
{
	struct box box = { row, MIN(col, to->cols - 1), source->length, 1 };

	add_text(to, source->serial, box, source->text, OVERFLOW_CLIP);
}

/* Two blocks, the text between blanks, and blocks to the edge. */
static void add_title(struct translation *to, const struct client_widget *source, int row, int col)
{
	int length = source->length, room = to->cols - col - 2 * TITLE_MARGIN;
	int width = MAX(MIN(length, room), 0);

	add_text(to, source->serial, (struct box){ row, col + TITLE_MARGIN, width, 1 },
		 source->text, OVERFLOW_BOUNCE);
	add_text(to, source->serial, (struct box){ row, col + TITLE_MARGIN + width, to->cols, 1 },
		 " " TEN_BLOCKS TEN_BLOCKS TEN_BLOCKS TEN_BLOCKS, OVERFLOW_CLIP);
	add_text(to, source->serial, (struct box){ row, col, TITLE_MARGIN, 1 }, "██",
		 OVERFLOW_CLIP);
}

static void add_bar(struct translation *to, const struct client_widget *source, int row, int col)
{
	int pixels = MAX(source->place.amount, 0), rows = howmany(pixels, SHAPE_ROWS_5X8);
	int top = MAX(row - rows + 1, 0), bottom = MIN(row, to->rows - 1);
	bool up = source->type == LCDPROC_VBAR;
	struct widget *bar = add(to, source->serial, &bar_widget,
				 up ? (struct box){ top, col, 1, bottom - top + 1 }
				    : (struct box){ row, col, howmany(pixels, SHAPE_COLS), 1 });

	if (!bar)
		return;
	WIDGET_SET(bar, P_DIRECTION, .integer = up ? DIRECTION_UP : DIRECTION_RIGHT);
	WIDGET_SET(bar, P_MAX,
		   .number = up ? bar->box.height * SHAPE_ROWS_5X8 : bar->box.width * SHAPE_COLS);
	WIDGET_SET(bar, P_VALUE, .number = up ? pixels - (row - bottom) * SHAPE_ROWS_5X8 : pixels);
}

static void add_digit(struct translation *to, const struct client_widget *source)
{
	static const char digits[][2] = { "0", "1", "2", "3", "4", "5", "6", "7", "8", "9", ":" };
	int digit = source->place.amount;
	struct box box = { 0, source->place.left - 1, digit == COLON ? 1 : DIGIT_WIDTH, to->rows };
	struct widget *widget =
		digit < 0 || digit > COLON
			? NULL
			: add(to, source->serial, to->rows > 1 ? &big_widget : &text_widget, box);

	if (widget)
		WIDGET_SET(widget, P_TEXT, .text = digits[digit]);
}

/* A positive speed is frames a step, and a negative one steps a frame. */
static int64_t step_time(int speed)
{
	return speed > 0 ? speed * FRAME_TIME : MAX(FRAME_TIME / -speed, 10 * MILLISECOND);
}

static void add_scroller(struct translation *to, const struct client_widget *source)
{
	const struct placement *place = &source->place;
	int height = place->direction == 'v' ? MIN(place->bottom, to->rows) - place->top + 1 : 1;
	struct box box = { place->top - 1, place->left - 1, place->right - place->left + 1,
			   height };
	enum overflow overflow = place->direction == 'v'   ? OVERFLOW_WRAP
				 : !place->speed	   ? OVERFLOW_CLIP
				 : place->direction == 'm' ? OVERFLOW_SCROLL
							   : OVERFLOW_BOUNCE;

	box.width = MIN(box.width, source->length);
	struct widget *widget = add_text(to, source->serial, box, source->text, overflow);
	const int64_t day = 86400 * SECOND;

	if (!widget)
		return;
	int64_t step = place->speed ? MIN(step_time(place->speed), day) : day;

	WIDGET_SET(widget, P_STEP, .time = step);
	WIDGET_SET(widget, P_PAUSE, .time = place->direction == 'm' ? 0 : MIN(2 * step, day));
}

/* Moves up a row at a time, and then jumps back. */
static int scrolled_rows(struct translation *to, int hidden_rows, int speed)
{
	if (hidden_rows <= 0 || speed == 0)
		return 0;
	int64_t step = MAX(step_time(speed), FRAME_TIME), steps = to->now / step;

	to->next = MIN(to->next, (steps + 1) * step);
	return (int)(steps * (speed < 0 ? -speed : 1) % (hidden_rows + 1));
}

static struct window window_of(struct translation *to, const struct client_widget *source,
			       struct window window)
{
	if (!source->frame)
		return window;
	window = window_of(to, source->frame, window);
	const struct placement *place = &source->frame->place;
	int top = window.row + place->top - 1, rows = place->bottom - place->top + 1;

	window.first_row = MAX(window.first_row, top);
	window.last_row = place->left && place->top ? MIN(window.last_row, top + rows - 1) : -1;
	window.col += place->left - 1;
	window.row = top;
	if (place->direction == 'v' && rows > 0)
		window.row -= scrolled_rows(to, place->amount - rows, place->speed);
	return window;
}

/* As in LCDd, only strings, titles and horizontal bars are placed within their frame. */
static void add_widget(struct translation *to, const struct client_widget *source,
		       struct window window)
{
	const struct placement *place = &source->place;
	int row = window.row + place->top - 1, col = window.col + place->left - 1;
	bool in_view = row >= window.first_row && row <= window.last_row;

	if (!source->text || !place->left || !place->top || window.last_row < 0)
		return;
	if (source->type == LCDPROC_STRING && in_view)
		add_string(to, source, row, col);
	else if (source->type == LCDPROC_TITLE && in_view)
		add_title(to, source, row, col);
	else if (source->type == LCDPROC_HBAR && in_view)
		add_bar(to, source, row, col);
	else if (source->type == LCDPROC_VBAR)
		add_bar(to, source, place->top - 1, place->left - 1);
	else if (source->type == LCDPROC_ICON && place->left <= to->cols)
		add_string(to, source, place->top - 1, place->left - 1);
	else if (source->type == LCDPROC_NUM)
		add_digit(to, source);
	else if (source->type == LCDPROC_SCROLLER)
		add_scroller(to, source);
}

/* One beat a second, as the liquid crystal is too slow for LCDd's two. */
static void add_heartbeat(struct translation *to)
{
	int64_t phase = to->now % SECOND, filled = 6 * FRAME_TIME;

	add_text(to, 0, (struct box){ 0, to->cols - 1, 1, 1 }, phase < filled ? "♥" : "♡",
		 OVERFLOW_CLIP);
	to->next = MIN(to->next, to->now - phase + (phase < filled ? filled : SECOND));
}

static void add_screen(struct translation *to, const struct client_screen *screen)
{
	int duration = screen->duration ? screen->duration : DEFAULT_DURATION;
	int scrolled = scrolled_rows(to, screen->height - to->rows,
				     MAX(duration / MAX(screen->height, 1), 1));
	struct window whole = { .row = -scrolled, .last_row = to->rows - 1 };
	const struct client_widget *source;

	if (screen->heartbeat)
		add_heartbeat(to);
	TAILQ_FOREACH_REVERSE(source, &screen->widgets, client_widget_list, link)
		add_widget(to, source, window_of(to, source, whole));
	/* An empty screen gets its turn too: clients wait for that before they fill it. */
	if (!to->count)
		add(to, 0, &text_widget, (struct box){ 0, 0, 1, 1 });
}

/* LCDd leaves a blinking backlight dark for one frame in eight. */
static struct backlight_change backlight_of(const struct client_screen *screen)
{
	enum backlight_mode mode =
		screen->client->backlight ? screen->client->backlight : screen->backlight;
	bool blinks = mode == LIGHT_BLINK || mode == LIGHT_FLASH;
	int64_t period = mode == LIGHT_BLINK ? 2 * SECOND : SECOND;

	return (struct backlight_change){
		.sets = mode == LIGHT_OPEN ? 0 : SETS_ON | (blinks ? SETS_EFFECT | SETS_PERIOD : 0),
		.to = { .on = mode != LIGHT_OFF,
			.effect = EFFECT_BLINK,
			.period = period,
			.dark_time = period / 8 },
	};
}

int64_t translate_screen(struct client_screen *screen, int64_t now)
{
	struct error error;
	struct edit edit = display_edit(screen->client->service->display, ORIGIN_LCDPROC, &error);
	struct translation to = { edit_size(&edit).cols, edit_size(&edit).rows, now, NEVER };
	struct screen_change change = {
		screen->name,
		{ .priority = screen->priority,
		  .duration = screen->duration * FRAME_TIME,
		  .ttl = NEVER,
		  .owner = screen->client,
		  .label = screen->label,
		  .backlight = backlight_of(screen),
		  .cursor = screen->cursor },
	};
	struct widget_list widgets = { 0 };

	add_screen(&to, screen);
	while (to.count)
		widget_list_add(&widgets, &to.widgets[--to.count]);
	bool refused = !edit_set_screen(&edit, &change, &widgets);

	if (refused && !screen->was_refused)
		log_line(LOG_WARNING, "LCDproc's screen %s is not brought up to date: %s",
			 screen->id, error.message);
	screen->was_refused = refused;
	buffer_free(&edit.warnings);
	widget_list_free(&widgets);
	free(to.widgets);
	return to.next;
}

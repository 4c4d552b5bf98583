#include "monitor/layout.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>

#include "input/number.h"

/* A row is texts, any of which may be empty, with a filler between each two: a gap, a bar, a graph
 * or big digits. */
struct layout {
	struct buffer texts[MOST_FILLERS + 1];
	const struct part *fillers[MOST_FILLERS];
	struct big {
		char digits[MAX_COLS + 1];
		int width; /* 0 for the other fillers, which share the spare cells */
	} bigs[MOST_FILLERS];
	int filler_count, picture_count, gap_count;
	int number, cols, height;
	cJSON *widgets;
};

static void append_value(struct buffer *out, const struct part *part)
{
	struct buffer text = { 0 };

	value_format(part->value, part->unit, part->decimals, &text);
	buffer_repeat(out, ' ', part->width - count_characters(buffer_text(&text)));
	buffer_append(out, text.data, text.length);
	buffer_free(&text);
}

/* What big digits cannot show, such as a unit, begins the text behind them. */
static void split_big(struct layout *layout, const struct part *part)
{
	struct buffer *text = &layout->texts[layout->filler_count + 1];
	char *digits = layout->bigs[layout->filler_count].digits;

	append_value(text, part);
	copy_string(digits, MIN(strspn(buffer_text(text), BIG_FIGURES " :."), MAX_COLS) + 1,
		    buffer_text(text));
	buffer_consume(text, strlen(digits));
	layout->fillers[layout->filler_count++] = part;
}

static void split_row(struct layout *layout, const struct row *row)
{
	size_t length = 0;

	for (int i = 0; i < row->count && length < LIMIT_TEXT; i++) {
		const struct part *part = &row->parts[i];
		struct buffer *text = &layout->texts[layout->filler_count];
		size_t before = text->length;

		if (part->type == PART_TEXT)
			buffer_add(text, part->text);
		else if (part->type == PART_VALUE ||
			 (part->type == PART_BIG && layout->height == 1))
			append_value(text, part);
		else if (part->type == PART_BIG)
			split_big(layout, part);
		else
			layout->fillers[layout->filler_count++] = part;
		layout->picture_count += part->type > PART_GAP;
		layout->gap_count += part->type == PART_GAP;
		length += text->length - before;
	}
}

/* A widget's name holds its place in the row, so that it keeps it while the values change. */
static cJSON *add_widget(struct layout *layout, int place, const char *type, int col, int width)
{
	cJSON *widget = cJSON_CreateObject();
	char name[32];

	snprintf(name, sizeof name, "row%d.%d", layout->number, place + 1);
	cJSON_AddStringToObject(widget, "widget", name);
	cJSON_AddStringToObject(widget, "type", type);
	cJSON_AddNumberToObject(widget, "row", layout->number);
	cJSON_AddNumberToObject(widget, "col", col + 1);
	cJSON_AddNumberToObject(widget, "width", width);
	cJSON_AddItemToArray(layout->widgets, widget);
	return widget;
}

static void add_text(struct layout *layout, int place, const char *text, int col, int width,
		     bool at_right)
{
	cJSON *widget = add_widget(layout, place, "text", col, width);

	cJSON_AddStringToObject(widget, "text", text);
	cJSON_AddStringToObject(widget, "align", at_right ? "right" : "left");
}

static void add_picture(struct layout *layout, int place, const struct part *part, int col,
			int width)
{
	const struct value *value = part->value;
	double min =
		within_protocol(value->min.value ? value->min.value->number : value->min.number);
	double max =
		within_protocol(value->max.value ? value->max.value->number : value->max.number);
	bool has_max = value->max.value || !isnan(max);

	/* An end that comes from another value may be missing, or be 0 as the length of a stream
	 * is. */
	if (isnan(value->number) || !(min < (has_max ? max : 100))) {
		add_text(layout, place, &MISSING_TEXT[width == 1], col, width, false);
		return;
	}
	bool is_bar = part->type == PART_BAR;
	cJSON *widget = add_widget(layout, place, is_bar ? "bar" : "graph", col, width);

	cJSON_AddNumberToObject(widget, "min", min);
	/* Without one, the daemon fits a graph to its data. */
	if (has_max)
		cJSON_AddNumberToObject(widget, "max", max);
	if (is_bar) {
		cJSON_AddNumberToObject(widget, "value", within_protocol(value->number));
		return;
	}
	cJSON *values = cJSON_AddArrayToObject(widget, "values");

	for (int i = MAX(value->history_count - width, 0); i < value->history_count; i++)
		cJSON_AddItemToArray(values,
				     cJSON_CreateNumber(within_protocol(value->history[i])));
}

/* As one text across the row, which the daemon scrolls if it is too long. */
static void add_whole_row(struct layout *layout)
{
	struct buffer joined = { 0 }, text = { 0 };

	for (int i = 0; i <= layout->filler_count; i++) {
		const char *next = buffer_text(&layout->texts[i]);

		if (joined.length && joined.data[joined.length - 1] != ' ' && *next && *next != ' ')
			buffer_add_byte(&joined, ' ');
		buffer_add(&joined, next);
	}
	append_visible(&text, buffer_text(&joined), LIMIT_TEXT);
	add_text(layout, 0, buffer_text(&text), 0, layout->cols, false);
	buffer_free(&joined);
	buffer_free(&text);
}

/* Bars and graphs share the spare cells. In a row without any, the gaps share them. */
static void share_cells(const struct layout *layout, int spare, int widths[MOST_FILLERS])
{
	int takers = layout->picture_count ? layout->picture_count : layout->gap_count;

	for (int i = 0; i < layout->filler_count; i++) {
		bool takes =
			layout->fillers[i]->type >= (layout->picture_count ? PART_BAR : PART_GAP);
		int share = takes && takers ? spare / takers-- : 0;

		widths[i] = layout->bigs[i].width + share;
		spare -= share;
	}
}

/* Words may touch in a row that is full, but two numbers would read as one. */
static bool needs_blank(const struct buffer *left, const struct buffer *right, int spare)
{
	if (!left->length || !right->length)
		return false;
	unsigned char last = (unsigned char)left->data[left->length - 1];
	unsigned char first = (unsigned char)*right->data;

	return spare > 0 ? last != ' ' && first != ' ' : isdigit(last) && isdigit(first);
}

/* Puts a blank between texts whose filler gets no cell. Returns the cells that are still spare. */
static int separate_texts(struct layout *layout, int spare)
{
	int widths[MOST_FILLERS] = { 0 };

	for (int before = spare + 1; spare >= 0 && spare < before;) {
		before = spare;
		share_cells(layout, spare, widths);
		for (int i = 0; i < layout->filler_count; i++) {
			if (!widths[i] &&
			    needs_blank(&layout->texts[i], &layout->texts[i + 1], spare)) {
				buffer_add_byte(&layout->texts[i], ' ');
				spare--;
			}
		}
	}
	return spare;
}

static bool ends_row(const struct layout *layout, int filler)
{
	return filler + 1 == layout->filler_count && !layout->texts[filler + 1].length;
}

/*
 * Gives big digits their widths, and returns the cells that are still spare. lcdd draws a figure
 * `figure_width` cells wide if its box has just that room. A blank behind each keeps them apart.
 */
static int size_bigs(struct layout *layout, int spare, int figure_width, bool has_blanks)
{
	for (int i = 0; i < layout->filler_count; i++) {
		struct big *big = &layout->bigs[i];

		big->width = 0;
		for (const char *at = big->digits; *at; at++) {
			bool is_followed =
				at[1] ? strchr(BIG_FIGURES, at[1]) != NULL : !ends_row(layout, i);

			big->width += strchr(BIG_FIGURES, *at)
					      ? figure_width + (has_blanks && is_followed)
					      : 1;
		}
		spare -= big->width;
	}
	return spare;
}

static void add_big(struct layout *layout, int filler, int col)
{
	const struct big *big = &layout->bigs[filler];
	cJSON *widget = add_widget(layout, 2 * filler + 1, "big", col,
				   ends_row(layout, filler) ? layout->cols - col : big->width);

	cJSON_AddStringToObject(widget, "text", big->digits);
	cJSON_AddNumberToObject(widget, "height", layout->height);
}

/*
 * The texts at both ends reach into a gap beside them. The daemon may need those cells, where it
 * has to spell a character with several.
 */
static void add_pieces(struct layout *layout, int spare)
{
	int widths[MOST_FILLERS + 1] = { 0 }, last = layout->filler_count, col = 0;

	share_cells(layout, spare, widths);
	for (int i = 0; i <= last; i++) {
		const char *text = buffer_text(&layout->texts[i]);
		int length = count_characters(text);
		enum part_type filler = i < last ? layout->fillers[i]->type : PART_TEXT;
		int before = i == last && layout->fillers[i - 1]->type == PART_GAP
				     ? widths[i - 1] / 2
				     : 0;
		int after = filler == PART_GAP ? widths[i] - widths[i] / 2 : 0;

		if (length || (i == 0 && after))
			add_text(layout, 2 * i, text, col - before, before + length + after,
				 i == last);
		col += length;
		if (widths[i] && filler == PART_BIG)
			add_big(layout, i, col);
		else if (widths[i] && filler > PART_GAP)
			add_picture(layout, 2 * i + 1, layout->fillers[i], col, widths[i]);
		col += widths[i];
	}
}

static void layout_row(const struct row *row, int number, int cols, int height, cJSON *widgets)
{
	struct layout layout = {
		.number = number, .cols = cols, .height = height, .widgets = widgets
	};
	int room = cols;

	split_row(&layout, row);
	for (int i = 0; i <= layout.filler_count; i++)
		room -= count_characters(buffer_text(&layout.texts[i]));
	int spare = size_bigs(&layout, room, BIG_WIDTH, true);

	if (spare < 0)
		spare = size_bigs(&layout, room, BIG_WIDTH, false);
	if (spare < 0)
		spare = size_bigs(&layout, room, 1, false);
	spare = separate_texts(&layout, spare);
	if (spare < 0 && height > 1)
		layout_row(row, number, cols, 1, widgets);
	else if (spare < 0 || !layout.filler_count)
		add_whole_row(&layout);
	else
		add_pieces(&layout, spare);
	for (int i = 0; i <= layout.filler_count; i++)
		buffer_free(&layout.texts[i]);
}

cJSON *layout_screen(const struct screen *screen, struct panel_size size)
{
	cJSON *widgets = cJSON_CreateArray();

	for (int row = 0; row < MIN(screen->row_count, size.rows); row++) {
		int height = 1;

		while (screen->rows[row].has_big && row + height < size.rows &&
		       !screen->rows[row + height].is_given)
			height++;
		if (screen->rows[row].is_given)
			layout_row(&screen->rows[row], row + 1, size.cols, height, widgets);
	}
	return widgets;
}

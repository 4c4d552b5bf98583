/*
 * Lays the top menu out as widgets. The title keeps the first row, so that a question stays in
 * sight. On a panel of one row it follows the first entry, in brackets, until a key is pressed.
 */
#include <stdio.h>

#include "control/menu/menus.h"
#include "util/parse.h"
#include "util/utf8.h"

/* A label that gets fewer cells than this beside its value shares a line with it instead. */
enum { SHORTEST_LABEL = 6, NARROW_PANEL = 12 };

struct layout {
	struct size size;
	const struct font *font;
	struct widget_list *widgets;
	const char *bracketed_title; /* "" where it has a row, or is not needed any more */
};

/* The name tells the scene which text is the same as before, and goes on moving. */
static void add_text(struct layout *layout, const char *name, struct box box, const char *text,
		     enum align align, enum overflow overflow)
{
	struct widget widget;
	char unique[LIMIT_NAME];

	snprintf(unique, sizeof unique, "%s%d", name, box.row);
	widget_init(&widget, unique, &text_widget);
	widget.box = box;
	WIDGET_SET(&widget, P_TEXT, .text = text);
	WIDGET_SET(&widget, P_ALIGN, .integer = align);
	WIDGET_SET(&widget, P_OVERFLOW, .integer = overflow);
	if (box.width > 0)
		widget_list_add(layout->widgets, &widget);
}

static void add_label(struct layout *layout, const char *name, struct box box, const char *text,
		      enum align align)
{
	add_text(layout, name, box, text, align, OVERFLOW_SCROLL);
}

static void append_title(const struct layout *layout, struct buffer *line)
{
	if (*layout->bracketed_title)
		buffer_printf(line, " (%s)", layout->bracketed_title);
}

static void print_value(const struct item *item, struct buffer *out)
{
	if (item->type == ITEM_MENU)
		buffer_add(out, "→");
	else if (*item->password_character)
		for (int i = 0; i < 3; i++)
			buffer_add(out, item->password_character);
	else
		item_print_value(item, out);
}

static void add_entry(struct layout *layout, struct box box, const struct item *item, bool selected)
{
	struct buffer line = { 0 }, value = { 0 };

	print_value(item, &value);
	int value_width = font_measure(layout->font, buffer_text(&value));
	int label_width = MIN(font_measure(layout->font, item->label), SHORTEST_LABEL);

	buffer_add(&line, item->label);
	if (value.length && label_width + 1 + value_width <= box.width &&
	    !*layout->bracketed_title) {
		add_label(
			layout, "value",
			(struct box){ box.row, box.col + box.width - value_width, value_width, 1 },
			value.data, ALIGN_RIGHT);
		box.width -= value_width + 1;
	} else if (value.length && item->type != ITEM_MENU) {
		buffer_printf(&line, " %s", value.data);
	}
	append_title(layout, &line);
	add_text(layout, selected ? "selected" : "entry", box, buffer_text(&line), ALIGN_LEFT,
		 selected ? OVERFLOW_SCROLL : OVERFLOW_ELLIPSIS);
	buffer_free(&line);
	buffer_free(&value);
}

static void add_mark(struct layout *layout, const char *name, int row, int col, const char *mark)
{
	add_text(layout, name, (struct box){ row, col, 1, 1 }, mark, ALIGN_LEFT, OVERFLOW_CLIP);
}

static void add_entries(struct layout *layout, struct menu_window *window, struct item_list list,
			int first_row)
{
	static const char arrows[][4] = { " ", "↑", "↓", "↕" };
	int rows = layout->size.rows - first_row, cols = layout->size.cols;
	bool has_pointer = rows > 1 || cols >= NARROW_PANEL, has_arrows = list.count > rows;

	window->top = CLAMP(window->top, window->position - rows + 1, window->position);
	window->top = MAX(MIN(window->top, list.count - rows), 0);
	for (int i = 0; i < MIN(rows, list.count); i++) {
		int row = first_row + i;
		bool selected = window->top + i == window->position;
		bool above = i == 0 && window->top > 0;
		bool below = i == rows - 1 && window->top + rows < list.count;

		add_entry(layout,
			  (struct box){ row, has_pointer, cols - has_pointer - has_arrows, 1 },
			  list.at[window->top + i], selected);
		if (has_pointer && selected)
			add_mark(layout, "pointer", row, 0, ">");
		if (has_arrows)
			add_mark(layout, "arrow", row, cols - 1, arrows[above | below << 1]);
	}
}

/* With "2/5" behind it, where the list is longer than the panel and the row has room. */
static void add_title(struct layout *layout, const struct menu_window *window, int count)
{
	struct box box = { 0, 0, layout->size.cols, 1 };
	char place[32];
	int width = snprintf(place, sizeof place, "%d/%d", window->position + 1, count);
	int widest = snprintf(NULL, 0, "%d/%d", count, count);

	if (count >= layout->size.rows &&
	    font_measure(layout->font, window->open->label) + 1 + widest <= box.width) {
		box.width -= width;
		add_label(layout, "place", (struct box){ 0, box.width, width, 1 }, place,
			  ALIGN_RIGHT);
	}
	add_label(layout, "title", box, window->open->label, ALIGN_LEFT);
}

/* In the last row. If that is the only one, the title follows them. False if they do not fit. */
static bool add_side_by_side(struct layout *layout, const struct menu_window *window,
			     struct item_list list, const char *title)
{
	int rows = layout->size.rows, cols = layout->size.cols;
	struct buffer line = { 0 };

	for (int i = 0; i < MIN(list.count, cols); i++)
		buffer_printf(&line, "%s%c%s", i && cols >= NARROW_PANEL ? " " : "",
			      i == window->position ? '>' : ' ', list.at[i]->label);
	int width = font_measure(layout->font, buffer_text(&line));
	int col = rows == 1 && *title ? width + 1 : 0;
	bool fits = list.count && (col ? col + SHORTEST_LABEL : width) <= cols;

	if (fits) {
		struct buffer words = { 0 };

		buffer_printf(&words, col ? "(%s)" : "%s", title);
		add_text(layout, "title", (struct box){ 0, col, cols - col, MAX(rows - 1, 1) },
			 buffer_text(&words), ALIGN_LEFT,
			 rows > 2 ? OVERFLOW_WRAP : OVERFLOW_SCROLL);
		add_label(layout, "entries", (struct box){ rows - 1, 0, width, 1 }, line.data,
			  ALIGN_LEFT);
		buffer_free(&words);
	}
	buffer_free(&line);
	return fits;
}

static void draw_list(struct layout *layout, struct menu_window *window, struct item_list list)
{
	const char *title = window->open->is_untitled ? "" : window->open->label;
	bool has_title = *title && layout->size.rows > 1;

	if (window->open->is_horizontal && add_side_by_side(layout, window, list, title))
		return;
	if (has_title)
		add_title(layout, window, list.count);
	if (!list.count)
		add_label(layout, "empty", (struct box){ has_title, 0, layout->size.cols, 1 },
			  "(empty)", ALIGN_LEFT);
	add_entries(layout, window, list, has_title);
}

static void add_scale(struct layout *layout, const struct item *item)
{
	int cols = layout->size.cols;
	struct widget bar;

	widget_init(&bar, "bar", &bar_widget);
	bar.box.row = 2;
	WIDGET_SET(&bar, P_MIN, .number = item->min);
	WIDGET_SET(&bar, P_MAX, .number = item->max);
	WIDGET_SET(&bar, P_VALUE, .number = item->number);
	widget_list_add(layout->widgets, &bar);
	add_label(layout, "min", (struct box){ 3, 0, cols / 2, 1 },
		  *item->min_text ? item->min_text : number_text(item->min).text, ALIGN_LEFT);
	add_label(layout, "max", (struct box){ 3, cols / 2, cols - cols / 2, 1 },
		  *item->max_text ? item->max_text : number_text(item->max).text, ALIGN_RIGHT);
}

/* A number or a choice, between marks for the ways in which it can change. */
static void draw_value(struct layout *layout, const struct item *item, int row)
{
	bool goes_round = item->type == ITEM_CHOICE;
	int cols = layout->size.cols;
	struct buffer line = { 0 };

	item_print_value(item, &line);
	append_title(layout, &line);
	add_label(layout, "edited", (struct box){ row, 1, cols - 2, 1 }, buffer_text(&line),
		  ALIGN_CENTER);
	if (goes_round || item->number > item->min)
		add_mark(layout, "lower", row, 0, "<");
	if (goes_round || item->number < item->max)
		add_mark(layout, "higher", row, cols - 1, ">");
	if (!goes_round && layout->size.rows == MAX_ROWS)
		add_scale(layout, item);
	buffer_free(&line);
}

/* As many characters as fit, up to the cursor and beyond. Returns the cursor's column. */
static int draw_characters(struct layout *layout, const struct menu_window *window, int row)
{
	const struct editor *editor = window->editor;
	const char *password = window->open->password_character;
	int cols = layout->size.cols, length = (int)wcslen(editor->characters), col = cols;
	struct buffer line = { 0 };

	for (int first = MAX(editor->cursor - cols + 1, 0); col >= cols; first++) {
		buffer_clear(&line);
		for (int i = first; i <= MIN(length, first + cols); i++) {
			if (i == editor->cursor)
				col = font_measure(layout->font, buffer_text(&line));
			if (i < length && *password && i != editor->cursor)
				buffer_add(&line, password);
			else if (i < length)
				utf8_append(&line, editor->characters[i]);
		}
	}
	add_text(layout, "edited", (struct box){ row, 0, cols, 1 }, buffer_text(&line), ALIGN_LEFT,
		 OVERFLOW_CLIP);
	buffer_free(&line);
	return col;
}

void menus_draw(struct menus *menus, struct size size, const struct font *font,
		struct widget_list *widgets, struct cursor *cursor)
{
	struct menu_window *window = LIST_FIRST(&menus->windows);
	const struct item *open = window->open;
	const char *complaint = window->editor ? window->editor->complaint : NULL;
	bool needs_title = size.rows == 1 && window->needs_title;
	struct layout layout = { size, font, widgets,
				 needs_title && !open->is_untitled ? open->label : "" };
	int row = size.rows > 1;

	*cursor = (struct cursor){ 0 };
	if (open->type == ITEM_MENU) {
		struct item_list list = window_entries(window);

		draw_list(&layout, window, list);
		free(list.at);
		return;
	}
	if (row || complaint)
		add_label(&layout, "title", (struct box){ 0, 0, size.cols, 1 },
			  complaint ? complaint : open->label, ALIGN_LEFT);
	if (!window->editor)
		draw_value(&layout, open, row);
	else if (row || !complaint)
		*cursor = (struct cursor){ (uint8_t)row,
					   (uint8_t)draw_characters(&layout, window, row),
					   CURSOR_UNDERLINE };
}

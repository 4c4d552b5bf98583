#include "scene/rows.h"

#include <limits.h>

#include "scene/pen.h"

void row_edit_init(struct row_edit *edit, int cols, int rows)
{
	edit->cols = cols;
	edit->rows = rows;
	edit->lines_dropped = 0;
	edit->was_cut = false;
	for (int row = 0; row < MAX_ROWS; row++) {
		edit->fates[row] = ROW_KEPT;
		edit->texts[row] = (struct buffer){ 0 };
	}
}

void row_edit_finish(struct row_edit *edit)
{
	for (int row = 0; row < MAX_ROWS; row++)
		buffer_free(&edit->texts[row]);
}

void row_edit_empty_all(struct row_edit *edit)
{
	for (int row = 0; row < MAX_ROWS; row++)
		edit->fates[row] = ROW_EMPTIED;
}

static struct widget *write_row(struct row_edit *edit, int row, const struct widget *style,
				const char *text, size_t length)
{
	struct widget *widget = &edit->widgets[row];

	buffer_append(&edit->texts[row], text, length);
	edit->fates[row] = ROW_WRITTEN;
	*widget = *style;
	copy_string(widget->name, sizeof widget->name, text_row_name(row));
	widget->box.row = row;
	widget->text = buffer_text(&edit->texts[row]);
	return widget;
}

void row_edit_empty(struct row_edit *edit, const struct screen *screen, int row)
{
	struct widget blank;

	edit->fates[row] = ROW_EMPTIED;
	widget_init(&blank, "", WIDGET_TEXT);
	/* Wrapped text that reaches down into the row can only be covered. */
	for (int above = 0; above < row; above++) {
		const struct widget *text = screen_find(screen, text_row_name(above));

		if (text && text->box.row + text->box.height > row)
			write_row(edit, row, &blank, "", 0);
	}
}

static void write_wrapped(struct row_edit *edit, const struct widget *style, const char *text)
{
	int top = style->box.row, height = style->box.height ? style->box.height : edit->rows - top;

	for (int row = top; row < top + height && style->box.col == 0; row++)
		edit->fates[row] = ROW_EMPTIED;
	write_row(edit, top, style, text, strlen(text))->box.height = height;
}

void row_edit_write(struct row_edit *edit, const struct widget *style, const char *text)
{
	int row = style->box.row;

	if (style->overflow == OVERFLOW_WRAP) {
		write_wrapped(edit, style, text);
		return;
	}
	do {
		size_t length = strcspn(text, "\n");

		if (row < edit->rows)
			write_row(edit, row++, style, text,
				  length - (length && text[length - 1] == '\r'))
				->box.height = 0;
		else
			edit->lines_dropped++;
		text += length + (text[length] == '\n');
	} while (*text);
}

/* Appends what lies in the cells from `from` up to `to`, and returns how many that fills. */
static int append_cells(struct buffer *out, const struct font *font, const char *text, int from,
			int to)
{
	struct cell cells[CELLS_PER_CHARACTER];
	struct character character;
	int at = 0;

	while (at < to && text_next(&text, &character)) {
		int end = at + (int)font_cells(font, &character, cells);

		if (at >= from && end <= to)
			buffer_add(out, character.utf8);
		else if (end > from)
			buffer_repeat(out, ' ', MIN(end, to) - MAX(at, from));
		at = end;
	}
	return MAX(MIN(at, to) - from, 0);
}

/* The row's text with blanks before it, so that it stays where its alignment has put it. */
static struct buffer as_placed(const struct widget *old, const struct font *font, int cols)
{
	struct buffer placed = { 0 };

	if (!old || old->type != WIDGET_TEXT)
		return placed;
	struct box box = widget_box(old, cols, MAX_ROWS);

	buffer_repeat(&placed, ' ',
		      box.col + aligned(old->align, font_measure(font, old->text), box.width));
	buffer_add(&placed, old->text);
	return placed;
}

static void splice(struct row_edit *edit, int row, const struct widget *old,
		   const struct font *font)
{
	struct widget *widget = &edit->widgets[row];
	struct buffer under = as_placed(old, font, edit->cols), result = { 0 };
	int col = widget->box.col, length = font_measure(font, widget->text);
	bool fills_box = widget->box.width || widget->align != ALIGN_LEFT;
	int room = widget->box.width ? MIN(widget->box.width, edit->cols - col) : edit->cols - col;
	int width = fills_box ? room : MIN(length, room),
	    lead = aligned(widget->align, length, width);
	int filled = append_cells(&result, font, buffer_text(&under), 0, col);

	buffer_repeat(&result, ' ', col - filled + lead);
	filled = append_cells(&result, font, widget->text, 0, width);
	buffer_repeat(&result, ' ', width - lead - filled);
	append_cells(&result, font, buffer_text(&under), col + width, INT_MAX);
	edit->was_cut |= length > width;

	buffer_free(&under);
	buffer_free(&edit->texts[row]);
	edit->texts[row] = result;
	widget->text = buffer_text(&result);
	widget->box = (struct box){ .row = row };
	widget->align = ALIGN_LEFT;
}

void row_edit_splice(struct row_edit *edit, const struct screen *screen, const struct font *font)
{
	for (int row = 0; row < edit->rows; row++)
		if (edit->fates[row] == ROW_WRITTEN)
			splice(edit, row, screen_find(screen, text_row_name(row)), font);
}

int row_edit_growth(const struct row_edit *edit, const struct screen *screen)
{
	int growth = 0;

	for (int row = 0; row < MAX_ROWS; row++)
		if (edit->fates[row] != ROW_KEPT)
			growth += (edit->fates[row] == ROW_WRITTEN) -
				  !!screen_find(screen, text_row_name(row));
	return growth;
}

void row_edit_apply(const struct row_edit *edit, struct scene *scene, struct screen *screen,
		    int64_t now)
{
	for (int row = 0; row < MAX_ROWS; row++) {
		struct widget *old = edit->fates[row] == ROW_EMPTIED
					     ? screen_find(screen, text_row_name(row))
					     : NULL;

		if (old)
			screen_remove(scene, screen, old);
		if (edit->fates[row] == ROW_WRITTEN)
			screen_put(scene, screen, &edit->widgets[row], now);
	}
}

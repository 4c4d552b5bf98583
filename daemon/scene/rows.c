#include "scene/rows.h"

#include <limits.h>

#include "scene/pen.h"
#include "util/utf8.h"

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

void row_edit_empty(struct row_edit *edit, int row)
{
	edit->fates[row] = ROW_EMPTIED;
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

/* The topmost of the rows' texts that reaches into the row. */
static const struct widget *text_over(const struct screen *screen, int row)
{
	for (int top = row; top >= 0; top--) {
		const struct widget *text = screen_find(screen, text_row_name(top));

		if (text && text->type == WIDGET_TEXT && row < top + MAX(text->box.height, 1))
			return text;
	}
	return NULL;
}

/* The row's share of that text, with blanks before it so that it stays in its place. */
static struct buffer as_placed(const struct row_edit *edit, const struct widget *text, int row,
			       const struct font *font)
{
	struct buffer placed = { 0 };

	if (!text)
		return placed;
	struct canvas canvas = { edit->cols, edit->rows };
	struct pen pen = { font, &canvas, .box = widget_box(text, edit->cols, edit->rows) };

	if (pen.box.height == 1) {
		buffer_repeat(&placed, ' ',
			      pen.box.col + aligned(text->align, font_measure(font, text->text),
						    pen.box.width));
		buffer_add(&placed, text->text);
		return placed;
	}
	draw_text(&pen, text);
	for (int col = 0; col < edit->cols; col++)
		utf8_append(&placed, MAX(canvas.cells[row][col].character, ' '));
	return placed;
}

static void splice(struct row_edit *edit, int row, const struct screen *screen,
		   const struct font *font)
{
	struct widget *widget = &edit->widgets[row];
	struct buffer under = as_placed(edit, text_over(screen, row), row, font), result = { 0 };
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
			splice(edit, row, screen, font);
}

static bool is_written_over(const struct row_edit *edit, int row)
{
	for (int top = 0; top <= row; top++)
		if (edit->fates[top] == ROW_WRITTEN &&
		    row < top + MAX(edit->widgets[top].box.height, 1))
			return true;
	return false;
}

void row_edit_spare_others(struct row_edit *edit, const struct screen *screen,
			   const struct font *font)
{
	struct widget plain;

	widget_init(&plain, "", WIDGET_TEXT);
	for (int row = edit->rows - 1; row > 0; row--) {
		const struct widget *text = text_over(screen, row);
		int top = text ? widget_text_row(text->name) : row;

		if (top == row || is_written_over(edit, row))
			continue;
		if (edit->fates[row] == ROW_EMPTIED && edit->fates[top] == ROW_KEPT) {
			write_row(edit, row, &plain, "", 0);
		} else if (edit->fates[row] == ROW_KEPT && edit->fates[top] != ROW_KEPT) {
			struct buffer share = as_placed(edit, text, row, font);

			write_row(edit, row, &plain, share.data, share.length);
			buffer_free(&share);
		}
	}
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

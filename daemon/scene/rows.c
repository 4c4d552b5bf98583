#include "scene/rows.h"

#include "util/utf8.h"

void row_edit_finish(struct row_edit *edit)
{
	for (int row = 0; row < MAX_ROWS; row++)
		buffer_free(&edit->texts[row]);
}

static struct widget *write_row(struct row_edit *edit, int row, const struct widget *style,
				const char *text, size_t length)
{
	struct widget *widget = &edit->widgets[row];

	buffer_append(&edit->texts[row], text, length);
	edit->actions[row] = ROW_WRITTEN;
	*widget = *style;
	copy_string(widget->name, sizeof widget->name, text_row_names[row]);
	widget->box.row = row;
	WIDGET_SET(widget, P_TEXT, .text = buffer_text(&edit->texts[row]));
	return widget;
}

static void write_wrapped(struct row_edit *edit, const struct widget *style, const char *text)
{
	int top = style->box.row,
	    height = style->box.height ? style->box.height : edit->size.rows - top;

	for (int row = top; row < top + height && style->box.col == 0; row++)
		edit->actions[row] = ROW_EMPTIED;
	write_row(edit, top, style, text, strlen(text))->box.height = height;
}

void row_edit_write(struct row_edit *edit, const struct widget *style, const char *text)
{
	int row = style->box.row;

	if (widget_get(style, P_OVERFLOW).integer == OVERFLOW_WRAP) {
		write_wrapped(edit, style, text);
		return;
	}
	do {
		size_t length = strcspn(text, "\n");

		if (row < edit->size.rows)
			write_row(edit, row++, style, text,
				  length - (length && text[length - 1] == '\r'))
				->box.height = 0;
		else
			edit->lines_dropped++;
		text += length + (text[length] == '\n');
	} while (*text);
}

/*
 * Appends the characters of the first `width` cells, and returns how many cells that fills. One
 * that only partly fits becomes blanks.
 */
static int append_head(struct buffer *out, const struct font *font, const char *text, int width)
{
	const char *end = text, *beyond = text;
	int filled = font_skip(font, &end, width, false);
	int begun = font_skip(font, &beyond, width, true);

	buffer_append(out, text, (size_t)(end - text));
	buffer_repeat(out, ' ', MIN(begun, width) - filled);
	return MIN(begun, width);
}

/* Appends what follows the first `width` cells. That is only copied, however long it is. */
static void append_tail(struct buffer *out, const struct font *font, const char *text, int width)
{
	int skipped = font_skip(font, &text, width, true);

	buffer_repeat(out, ' ', skipped - width);
	if (skipped >= width)
		buffer_add(out, text);
}

/* The topmost of the rows' texts that reaches into the row. Those are the screen's first layers. */
static const struct widget *text_over(const struct screen *screen, int row)
{
	const struct widget *topmost = NULL;

	for (const struct layer *layer = screen ? TAILQ_FIRST(&screen->layers) : NULL; layer;
	     layer = TAILQ_NEXT(layer, link)) {
		const struct widget *text = layer->widget;
		int top = text_row_of(text->name);

		if (top < 0 || top > row)
			break;
		if (text->type == &text_widget && row < top + MAX(text->box.height, 1))
			topmost = text;
	}
	return topmost;
}

/* The row's share of that text, with blanks before it so that it stays in its place. */
static struct buffer as_placed(const struct row_edit *edit, const struct widget *text, int row,
			       const struct font *font)
{
	struct buffer placed = { 0 };

	if (!text)
		return placed;
	const char *source = widget_get(text, P_TEXT).text, *rest = source;
	struct canvas canvas = { edit->size.cols, edit->size.rows };
	struct shaped_text *shaped = NULL;
	struct pen pen = { font, &canvas, .box = widget_box(text, edit->size), .shaped = &shaped };

	if (pen.box.height == 1) {
		buffer_repeat(&placed, ' ',
			      pen.box.col + aligned(widget_get(text, P_ALIGN).integer,
						    font_skip(font, &rest, pen.box.width, true),
						    pen.box.width));
		buffer_add(&placed, source);
		return placed;
	}
	text_widget.draw(&pen, text);
	shaped_text_free(shaped);
	for (int col = 0; col < edit->size.cols; col++)
		utf8_append(&placed, MAX(canvas.cells[row][col].character, ' '));
	return placed;
}

static void splice(struct row_edit *edit, int row, const struct screen *screen,
		   const struct font *font)
{
	struct widget *widget = &edit->widgets[row];
	struct buffer under = as_placed(edit, text_over(screen, row), row, font), result = { 0 };
	const char *text = buffer_text(&edit->texts[row]), *rest = text;
	enum align align = widget_get(widget, P_ALIGN).integer;
	int col = widget->box.col, room = edit->size.cols - col;
	int length = font_skip(font, &rest, room + 1, true);
	int width = widget->box.width	  ? MIN(widget->box.width, room)
		    : align != ALIGN_LEFT ? room
					  : MIN(length, room);
	int lead = aligned(align, length, width);
	int filled = append_head(&result, font, buffer_text(&under), col);

	buffer_repeat(&result, ' ', col - filled + lead);
	filled = append_head(&result, font, text, width);
	buffer_repeat(&result, ' ', width - lead - filled);
	append_tail(&result, font, buffer_text(&under), col + width);
	edit->was_cut |= length > width;

	buffer_free(&under);
	buffer_free(&edit->texts[row]);
	edit->texts[row] = result;
	widget->box = (struct box){ .row = row };
	WIDGET_SET(widget, P_TEXT, .text = buffer_text(&result));
	WIDGET_SET(widget, P_ALIGN, .integer = ALIGN_LEFT);
}

void row_edit_splice(struct row_edit *edit, const struct screen *screen, const struct font *font)
{
	for (int row = 0; row < edit->size.rows; row++)
		if (edit->actions[row] == ROW_WRITTEN)
			splice(edit, row, screen, font);
}

static bool is_written_over(const struct row_edit *edit, int row)
{
	for (int top = 0; top <= row; top++)
		if (edit->actions[top] == ROW_WRITTEN &&
		    row < top + MAX(edit->widgets[top].box.height, 1))
			return true;
	return false;
}

void row_edit_spare_others(struct row_edit *edit, const struct screen *screen,
			   const struct font *font)
{
	struct widget plain;

	widget_init(&plain, "", &text_widget);
	for (int row = edit->size.rows - 1; row > 0; row--) {
		const struct widget *text = text_over(screen, row);
		int top = text ? text_row_of(text->name) : row;

		if (top == row || is_written_over(edit, row))
			continue;
		if (edit->actions[row] == ROW_EMPTIED && edit->actions[top] == ROW_KEPT) {
			write_row(edit, row, &plain, "", 0);
		} else if (edit->actions[row] == ROW_KEPT && edit->actions[top] != ROW_KEPT) {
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
		if (edit->actions[row] != ROW_KEPT)
			growth += (edit->actions[row] == ROW_WRITTEN) -
				  !!screen_find(screen, text_row_names[row]);
	return growth;
}

void row_edit_apply(const struct row_edit *edit, struct screen *screen, int64_t now)
{
	for (int row = 0; row < MAX_ROWS; row++) {
		if (edit->actions[row] == ROW_EMPTIED)
			screen_remove(screen, text_row_names[row]);
		else if (edit->actions[row] == ROW_WRITTEN)
			screen_put(screen, widget_copy(&edit->widgets[row]), now);
	}
}

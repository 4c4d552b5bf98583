/* Plain text by rows, as `write` has it: each row's text is a widget beneath all others.
 * For this folder only. */
#pragma once

#include "scene/screen.h"
#include "util/buffer.h"

/*
 * A change to the rows' texts. It is worked out first, so that it can still be refused. To begin
 * one, give its size and leave the rest zero.
 */
struct row_edit {
	struct size size;
	enum { ROW_KEPT, ROW_EMPTIED, ROW_WRITTEN } actions[MAX_ROWS];
	struct widget widgets[MAX_ROWS];
	struct buffer texts[MAX_ROWS];
	int lines_dropped;
	bool was_cut;
};

void row_edit_finish(struct row_edit *edit);

/* Lays `text` out from the row of `style`, whose other properties the widgets get too. */
void row_edit_write(struct row_edit *edit, const struct widget *style, const char *text);

/* Turns the lines written so far into patches on the rows that `screen`, if any, has now. */
void row_edit_splice(struct row_edit *edit, const struct screen *screen, const struct font *font);

/*
 * Wrapped text is one widget over several rows. This keeps the edit to its own rows all the same:
 * one that is emptied gets a blank cover, and the others keep their share if the widget goes.
 */
void row_edit_spare_others(struct row_edit *edit, const struct screen *screen,
			   const struct font *font);

/* By how many the screen's widgets would grow. */
int row_edit_growth(const struct row_edit *edit, const struct screen *screen);
void row_edit_apply(const struct row_edit *edit, struct screen *screen, int64_t now);

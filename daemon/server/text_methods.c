#include <stdio.h>

#include "scene/rows.h"
#include "server/edit.h"
#include "server/handlers.h"

static bool lay_out(struct call *call, struct row_edit *rows, const struct screen *screen)
{
	struct widget style;

	widget_init(&style, "", WIDGET_TEXT);
	if (!widget_read_properties(&style, &call->arguments, call->error))
		return false;
	bool splices = given(call, P(COL)) && style.overflow != OVERFLOW_WRAP;

	if (!splices && !widget_check_box(&style, call->size, call->error))
		return false;
	if (!given(call, P(ROW) | P(COL)))
		row_edit_empty_all(rows);
	row_edit_write(rows, &style, style.text);
	if (splices)
		row_edit_splice(rows, screen, &call->display->font);
	for (int row = 0; row < MAX_ROWS; row++)
		if (rows->texts[row].length > LIMIT_TEXT)
			return fail(call->error, ERROR_LIMIT,
				    "the text of row %d would pass %d bytes; write it without col",
				    row + 1, LIMIT_TEXT);
	return true;
}

static void warn_of_losses(struct call *call, const struct row_edit *rows)
{
	char warning[96];

	if (rows->was_cut)
		warn(call, "the text was cut at its width or at the panel's edge");
	if (rows->lines_dropped) {
		snprintf(warning, sizeof warning, "the panel has no row %d, so %d %s dropped",
			 rows->rows + 1, rows->lines_dropped,
			 rows->lines_dropped == 1 ? "line was" : "lines were");
		warn(call, warning);
	}
}

static bool commit(struct call *call, struct screen_edit *edit, struct row_edit *rows)
{
	row_edit_spare_others(rows, edit->screen, &call->display->font);
	if (!screen_edit_begin(edit, call, row_edit_growth(rows, edit->screen)))
		return false;
	row_edit_apply(rows, &call->display->scene, edit->screen, call->now);
	screen_edit_finish(edit, call);
	warn_of_losses(call, rows);
	return true;
}

bool handle_write(struct call *call)
{
	struct screen_edit edit;
	struct row_edit rows;

	row_edit_init(&rows, call->size.cols, call->size.rows);
	bool done = screen_edit_read(&edit, call) && lay_out(call, &rows, edit.screen) &&
		    commit(call, &edit, &rows);

	row_edit_finish(&rows);
	return done;
}

static bool clear_row(struct call *call, struct screen_edit *edit)
{
	struct row_edit rows;

	row_edit_init(&rows, call->size.cols, call->size.rows);
	row_edit_empty(&rows, call->arguments.of[P_ROW].integer - 1);
	bool done = commit(call, edit, &rows);

	row_edit_finish(&rows);
	return done;
}

bool handle_clear(struct call *call)
{
	struct scene *scene = &call->display->scene;
	struct screen_edit edit;

	if (!screen_edit_read(&edit, call))
		return false;
	call->display->greeting = false;
	if (call->arguments.of[P_ALL].boolean) {
		scene_delete_all(scene);
	} else if (edit.screen && given(call, P(ROW))) {
		return clear_row(call, &edit);
	} else if (edit.screen) {
		screen_replace(scene, edit.screen, NULL, 0, call->now);
		screen_edit_finish(&edit, call);
	}
	return true;
}

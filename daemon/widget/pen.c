#include "widget/pen.h"

#include "util/basics.h"

void pen_put(struct pen *pen, int row, int col, struct cell cell)
{
	if (row < 0 || row >= pen->box.height || col < 0 || col >= pen->box.width)
		return;
	row += pen->box.row;
	col += pen->box.col;
	if (row < pen->canvas->rows && col < pen->canvas->cols && !(pen->covered[row] >> col & 1))
		pen->canvas->cells[row][col] = cell.character == '\n' ? BLANK_CELL : cell;
}

const struct shaped_text *pen_shape(struct pen *pen, const char *text)
{
	if (*pen->shaped && equal((*pen->shaped)->source, text))
		return *pen->shaped;
	if (pen->shaping_budget <= 0) {
		pen->unfinished = true;
		return NULL;
	}
	pen->shaping_budget -= (int)strlen(text);
	free(*pen->shaped);
	return *pen->shaped = shape_text(pen->font, text);
}

void pen_redraw_in(struct pen *pen, int64_t delay)
{
	pen->next.now = MIN(pen->next.now, pen->moment.now + delay);
}

int aligned(enum align align, int length, int width)
{
	int spare = MAX(width - length, 0);

	return align == ALIGN_LEFT ? 0 : align == ALIGN_CENTER ? spare / 2 : spare;
}

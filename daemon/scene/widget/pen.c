#include "scene/widget/pen.h"

#include "util/basics.h"
#include "util/clock.h"

void pen_put(struct pen *pen, int row, int col, struct cell cell)
{
	if (row < 0 || row >= pen->box.height || col < 0 || col >= pen->box.width)
		return;
	row += pen->box.row;
	col += pen->box.col;
	if (row < pen->canvas->rows && col < pen->canvas->cols && !(pen->covered[row] >> col & 1))
		pen->canvas->cells[row][col] = cell.character == '\n' ? BLANK_CELL : cell;
}

const struct shaped_text *pen_shape(struct pen *pen, const char *text, struct viewport viewport)
{
	struct shaped_text *shaped = *pen->shaped;

	if (!shaped || !equal(shaped->source, text) ||
	    !same_bytes(&shaped->viewport, &viewport, sizeof viewport)) {
		shaped_text_free(shaped);
		*pen->shaped = shaped = shaped_text_new(pen->font, text, viewport);
		pen->shaped_bytes += strlen(text);
	}
	/* Words that move do not go back to their own letters when slots come free. */
	shaped->decided =
		(struct fallback){ .spells_words = shaped->moves && shaped->fallback.spells_words };
	pen->texts[pen->text_count++] = shaped;
	return shaped;
}

void pen_begin(struct pen *pen)
{
	memset(pen->covered, 0, sizeof pen->covered);
	memset(pen->bar_ends, 0, sizeof pen->bar_ends);
	pen->pieces.count = 0;
	pen->text_count = 0;
	pen->next = (struct moment){ NEVER, NEVER };
	pen->pass = 0;
	for (int row = 0; row < pen->canvas->rows; row++)
		for (int col = 0; col < pen->canvas->cols; col++)
			pen->canvas->cells[row][col] = BLANK_CELL;
}

static int slots_for_texts(const struct pen *pen)
{
	return slot_count(pen->font) - pen->pieces.count -
	       MIN(pen->bar_ends[DIRECTION_RIGHT], SHAPE_COLS - 1) -
	       MIN(pen->bar_ends[DIRECTION_UP], SHAPE_ROWS_5X8 - 1);
}

static void grant_slots(struct pen *pen, struct budget *budget, enum demand_kind kind, bool moving)
{
	for (size_t i = pen->text_count; i-- > 0;)
		if (pen->texts[i]->moves == moving)
			budget_grant(budget, kind, &pen->texts[i]->demand, &pen->texts[i]->decided);
}

/* Texts that move are served first, so that they keep their form when another text changes. */
bool pen_share_slots(struct pen *pen)
{
	struct budget budget = { .free = MAX(slots_for_texts(pen), 0) };
	bool changed = false;

	for (enum demand_kind kind = 0; kind < DEMAND_KINDS; kind++) {
		grant_slots(pen, &budget, kind, true);
		grant_slots(pen, &budget, kind, false);
	}
	for (size_t i = 0; i < pen->text_count; i++) {
		if (shaped_text_update(pen->font, pen->texts[i])) {
			pen->shaped_bytes += strlen(pen->texts[i]->source);
			changed = true;
		}
	}
	return changed;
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

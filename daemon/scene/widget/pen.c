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

static bool has_demand(const struct shaped_text *text)
{
	for (enum demand_kind kind = 0; kind < DEMAND_KINDS; kind++)
		if (text->demand.at_once[kind])
			return true;
	return false;
}

const struct shaped_text *pen_shape(struct pen *pen, const char *text, struct viewport viewport)
{
	struct shaped_text *shaped = *pen->shaped;
	bool is_same = shaped && equal(shaped->source, text) &&
		       same_bytes(&shaped->viewport, &viewport, sizeof viewport);

	if (!is_same || shaped->is_stale) {
		if (pen->shaping_budget <= 0) {
			pen->unfinished = true;
			return NULL;
		}
		pen->shaping_budget -= (int)strlen(text);
		if (!is_same)
			free(shaped);
		shaped = is_same ? reshape_text(pen->font, shaped)
				 : shape_text(pen->font, text, viewport);
		*pen->shaped = shaped;
	}
	if (has_demand(shaped) && pen->text_count < COUNT(pen->texts))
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

/* Words that move do not go back to their own letters when slots come free. */
static void set_fallback(struct shaped_text *text, struct fallback fallback)
{
	if (text->moves && (fallback.spells_words || text->fallback.spells_words)) {
		fallback.spells_words = true;
		text->demand.shapes[DEMAND_LETTERS].count = 0;
	}
	text->is_stale = !fallback_equal(&text->fallback, &fallback);
	text->fallback = fallback;
}

/* Texts that move are served first, so that they keep their form when another text changes. */
bool pen_end(struct pen *pen)
{
	struct shaped_text *texts[COUNT(pen->texts)];
	const struct demand *demands[COUNT(pen->texts)];
	size_t count = 0;
	bool is_settled = true;

	if (!pen->text_count || pen->unfinished)
		return true;
	for (int moves = true; moves >= 0; moves--) {
		for (size_t i = pen->text_count; i-- > 0;) {
			if (pen->texts[i]->moves == moves) {
				texts[count] = pen->texts[i];
				demands[count++] = &pen->texts[i]->demand;
			}
		}
	}
	struct fallback *fallbacks = must(calloc(pen->text_count, sizeof *fallbacks));

	budget_share(slots_for_texts(pen), demands, fallbacks, count);
	for (size_t i = 0; i < count; i++) {
		set_fallback(texts[i], fallbacks[i]);
		is_settled &= !texts[i]->is_stale;
	}
	free(fallbacks);
	return is_settled;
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

#include "scene/widget/shaped_text.h"

#include "util/basics.h"
#include "util/utf8.h"

/* No spelling has more cells than this for each byte. */
enum { CELLS_PER_BYTE = 5, RECENT_CELLS = 256 };

/* LCDproc's icons for a player take two cells, of which the second is blank. */
enum { ICON_WIDTH = 2 };

/*
 * Moves the different cells to the front, and returns how many they are. It remembers one cell for
 * each low byte of a character, so a repetition can escape it, which only costs memory.
 */
static size_t drop_repetitions(struct cell *cells, size_t length, uint16_t *indexes)
{
	uint16_t recent[RECENT_CELLS] = { 0 };
	size_t count = 0;

	for (size_t i = 0; i < length; i++) {
		const struct cell *cell = &cells[i];
		uint16_t *index = &recent[cell->character % RECENT_CELLS];
		const struct cell *known = &cells[*index];

		if (!count || known->character != cell->character || known->kind != cell->kind ||
		    known->code != cell->code ||
		    !same_bytes(&known->shape, &cell->shape, sizeof cell->shape)) {
			*index = (uint16_t)count++;
			cells[*index] = *cell;
		}
		indexes[i] = *index;
	}
	return count;
}

static int trimmed_length(const struct cell *cells, size_t length)
{
	while (length && cells[length - 1].kind == CELL_ROM && cells[length - 1].code == ' ')
		length--;
	return (int)length;
}

static void note_demand(struct shaped_text *shaped, const struct cell *cells, int length)
{
	int width = shaped->viewport.width, kind = shaped->viewport.kind;
	bool slides = kind == VIEW_LOOP || kind == VIEW_BOUNCE;

	if (kind == VIEW_CLIPPED || kind == VIEW_START)
		length = MIN(length, width);
	shaped->moves = length > width && kind != VIEW_WHOLE;
	shaped->demand = demand_of(cells, (size_t)length, slides ? width : length,
				   kind == VIEW_LOOP ? SCROLL_GAP : width);
}

/*
 * What is cut off goes unnoticed, so a spelling must not push the end of a text out of its box, nor
 * lose its own end there: the start of "1 1/3" is another number.
 */
static size_t fit_into_box(const struct font *font, const struct shaped_text *shaped,
			   struct cell *cells, size_t room)
{
	struct fallback narrow = shaped->fallback;
	size_t width = (size_t)shaped->viewport.width;

	narrow.is_narrow = true;
	size_t length = font_shape(font, shaped->source, &narrow, cells, MIN(room, 2 * MAX_COLS));

	if (trimmed_length(cells, length) <= (int)width)
		return length;
	length = font_shape(font, shaped->source, &shaped->fallback, cells, MIN(width, room));
	for (bool first = true; length < MIN(width, room); first = false)
		cells[length++] = first ? (struct cell){ '?', .code = '?' } : BLANK_CELL;
	return length;
}

static struct shaped_text *pack(const struct shaped_text *head, struct cell *cells, size_t length)
{
	uint16_t *indexes = must(calloc(length + 1, sizeof *indexes));
	size_t cells_size = drop_repetitions(cells, length, indexes) * sizeof *cells;
	size_t indexes_size = length * sizeof *indexes, source_size = strlen(head->source) + 1;
	struct shaped_text *shaped =
		must(malloc(sizeof *shaped + cells_size + indexes_size + source_size));

	*shaped = *head;
	char *behind_cells = mempcpy(shaped->cells, cells, cells_size);

	shaped->is_stale = false;
	shaped->length = (int)length;
	shaped->indexes = memcpy(behind_cells, indexes, indexes_size);
	shaped->source = memcpy(behind_cells + indexes_size, head->source, source_size);
	free(indexes);
	return shaped;
}

static struct shaped_text *shape(const struct font *font, struct shaped_text *head, bool is_new)
{
	size_t room = CELLS_PER_BYTE * strlen(head->source) + 1;
	struct cell *cells = must(malloc(room * sizeof *cells));
	size_t length = font_shape(font, head->source, &head->fallback, cells, room);

	if (head->viewport.width <= ICON_WIDTH && trimmed_length(cells, length) == 1 &&
	    cells->kind == CELL_SIGN)
		*cells = font_mark(font, cells->character);
	if (is_new)
		note_demand(head, cells, trimmed_length(cells, length));
	if (head->viewport.kind == VIEW_CLIPPED && !is_ascii(head->source) &&
	    trimmed_length(cells, length) > head->viewport.width)
		length = fit_into_box(font, head, cells, room);
	struct shaped_text *shaped = pack(head, cells, length);

	free(cells);
	return shaped;
}

struct shaped_text *shape_text(const struct font *font, const char *text, struct viewport viewport)
{
	return shape(font, &(struct shaped_text){ viewport, .source = text }, true);
}

struct shaped_text *reshape_text(const struct font *font, struct shaped_text *old)
{
	struct shaped_text *shaped = shape(font, old, false);

	free(old);
	return shaped;
}

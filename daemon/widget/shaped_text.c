#include "widget/shaped_text.h"

#include "protocol.h"
#include "util/basics.h"

/* A character of two bytes can be spelled with four cells. */
enum { MOST_CELLS = LIMIT_TEXT * 2 + CELLS_PER_CHARACTER, RECENT_CELLS = 256 };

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

struct shaped_text *shape_text(const struct font *font, const char *text)
{
	struct cell cells[MOST_CELLS];
	uint16_t indexes[MOST_CELLS];
	size_t length = font_shape_text(font, text, cells, MOST_CELLS);
	size_t cells_size = drop_repetitions(cells, length, indexes) * sizeof *cells;
	size_t indexes_size = length * sizeof *indexes, source_size = strlen(text) + 1;
	struct shaped_text *shaped =
		must(malloc(sizeof *shaped + cells_size + indexes_size + source_size));
	char *behind_cells = mempcpy(shaped->cells, cells, cells_size);

	shaped->length = (int)length;
	shaped->indexes = memcpy(behind_cells, indexes, indexes_size);
	shaped->source = memcpy(behind_cells + indexes_size, text, source_size);
	return shaped;
}

#include "scene/widget/shaped_text.h"

#include "util/basics.h"
#include "util/utf8.h"

/* No spelling has more cells than this for each byte. */
enum { CELLS_PER_BYTE = 5 };

/* LCDproc's icons for a player take two cells, of which the second is blank. */
enum { ICON_WIDTH = 2 };

int trimmed_length(const struct cell *cells, size_t length)
{
	while (length && cell_is_blank(&cells[length - 1]))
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
	size_t length =
		font_shape(font, shaped->source, &narrow, cells, MIN(room, 2 * MAX_COLS), NULL);

	if (trimmed_length(cells, length) <= (int)width)
		return length;
	length = font_shape(font, shaped->source, &shaped->fallback, cells, MIN(width, room), NULL);
	for (bool first = true; length < MIN(width, room); first = false)
		cells[length++] = first ? (struct cell){ '?', .code = '?' } : BLANK_CELL;
	return length;
}

static void choose_cells(const struct font *font, struct shaped_text *text)
{
	size_t room = CELLS_PER_BYTE * strlen(text->source) + 1;
	struct cell *cells = must(malloc(room * sizeof *cells));
	size_t length =
		font_shape(font, text->source, &text->fallback, cells, room, &text->characters);
	int trimmed = trimmed_length(cells, length);

	if (text->viewport.width <= ICON_WIDTH && trimmed == 1 && cells->kind == CELL_SIGN) {
		filter_add(&text->characters, cells->character);
		*cells = font_mark(font, cells->character);
	}
	if (!text->cells)
		note_demand(text, cells, trimmed);
	if (text->viewport.kind == VIEW_CLIPPED && !is_ascii(text->source) &&
	    trimmed > text->viewport.width)
		length = fit_into_box(font, text, cells, room);
	free(text->cells);
	text->cells = must(realloc(cells, (length + 1) * sizeof *cells));
	text->length = (int)length;
}

struct shaped_text *shaped_text_new(const struct font *font, const char *text,
				    struct viewport viewport)
{
	struct shaped_text *shaped = must(calloc(1, sizeof *shaped + strlen(text) + 1));

	shaped->viewport = viewport;
	memcpy(shaped->source, text, strlen(text) + 1);
	choose_cells(font, shaped);
	return shaped;
}

bool shaped_text_update(const struct font *font, struct shaped_text *text)
{
	const struct fallback *old = &text->fallback, *new = &text->decided;

	if (old->spells_words == new->spells_words &&
	    old->spells_signs == new->spells_signs &&same_bytes(old->drawn_signs.shapes,
								new->drawn_signs.shapes,
								sizeof new->drawn_signs.shapes))
		return false;
	text->fallback = text->decided;
	choose_cells(font, text);
	return true;
}

void shaped_text_free(struct shaped_text *text)
{
	if (text)
		free(text->cells);
	free(text);
}

/* The cells of a text, kept from one frame to the next, since choosing them takes long. */
#pragma once

#include "scene/font/font.h"

/* How much of a text is in view at a time. */
struct viewport {
	enum {
		VIEW_WHOLE,
		VIEW_PAGES,   /* several rows, which move if there are more than `width` cells */
		VIEW_CLIPPED, /* the first `width` cells, with no sign that there are more */
		VIEW_START,   /* the same with an ellipsis */
		VIEW_LOOP,    /* `width` cells that scroll round */
		VIEW_BOUNCE,
	} kind;
	int width;
};

enum { SCROLL_GAP = 3 };

/* A cell takes ten times the memory of an index, so each different one is held once. */
struct shaped_text {
	struct viewport viewport;
	bool moves;
	struct demand demand; /* of the text without a fallback */
	struct fallback fallback;
	bool is_stale; /* the fallback has changed since the cells were chosen */

	int length;
	const uint16_t *indexes;
	const char *source;
	struct cell cells[];
};

/* Draws all that has a shape. The caller frees the result. */
struct shaped_text *shape_text(const struct font *font, const char *text, struct viewport viewport);

/* Follows the fallback of `old`, and frees that. */
struct shaped_text *reshape_text(const struct font *font, struct shaped_text *old);

static inline const struct cell *shaped_cell(const struct shaped_text *text, int position)
{
	return &text->cells[text->indexes[position]];
}

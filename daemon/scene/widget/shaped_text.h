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

struct shaped_text {
	struct viewport viewport;
	bool moves;
	struct character_filter characters;
	struct demand demand;	  /* of the text without a fallback */
	struct fallback fallback; /* that the cells follow */
	struct fallback decided;  /* for the frame that is being drawn */
	struct cell *cells;
	int length;
	char source[];
};

/* Without the blanks at the end. */
int trimmed_length(const struct cell *cells, size_t length);

/* Draws all that has a shape. */
struct shaped_text *shaped_text_new(const struct font *font, const char *text,
				    struct viewport viewport);

/* Chooses the cells anew, and returns true, if `decided` differs from `fallback`. */
bool shaped_text_update(const struct font *font, struct shaped_text *text);

/* Takes NULL. */
void shaped_text_free(struct shaped_text *text);

/* What a widget draws with. Its box is blank to begin with. */
#pragma once

#include "scene/font/slots.h"
#include "scene/widget/shaped_text.h"
#include "scene/widget/widget.h"

struct moment {
	int64_t now, wall; /* on the monotonic and on the real-time clock */
};

struct pen {
	const struct font *font;
	struct canvas *canvas;
	struct moment moment;
	uint64_t covered[MAX_ROWS]; /* a bit for each cell that a widget above has taken */

	/* Of the widget that is being drawn. */
	struct box box;
	int64_t age; /* of its motion */
	struct shaped_text **shaped;

	/* Who needs CGRAM slots. Bars count for any value, so that no text changes with theirs. */
	struct shape_set pieces; /* of big digits, and the full block */
	int bar_ends[2];	 /* for each direction */
	struct shaped_text
		*texts[MAX_ROWS * MAX_COLS]; /* from the top down; each has a cell of its own */
	size_t text_count;

	size_t shaped_bytes; /* of the texts whose cells had to be chosen */
	struct moment next;  /* when the picture changes by itself */
	int64_t pass;	     /* how long the slowest moving text needs to be read once */
};

/* `row` and `col` count from the box's corner. What lies outside it is left out. */
void pen_put(struct pen *pen, int row, int col, struct cell cell);

/* The cells of the widget's one text. */
const struct shaped_text *pen_shape(struct pen *pen, const char *text, struct viewport viewport);

/* Makes the canvas blank, for the widgets of a screen. */
void pen_begin(struct pen *pen);

/* Shares the slots among what was drawn. Returns true if that has changed the cells of a text. */
bool pen_share_slots(struct pen *pen);

void pen_redraw_in(struct pen *pen, int64_t delay);

/* Where something `length` cells long begins in a box of `width`. */
int aligned(enum align align, int length, int width);

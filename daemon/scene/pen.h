/* What a widget draws with. Its box is blank to begin with. */
#pragma once

#include "font/slots.h"
#include "scene/widget.h"

struct moment {
	int64_t now, wall; /* on the monotonic and on the real-time clock */
};

struct pen {
	const struct font *font;
	struct canvas *canvas;
	struct moment moment;
	uint64_t covered[MAX_ROWS]; /* a bit for each cell that a widget above has taken */

	struct box box;
	int64_t age; /* of the widget's motion */

	struct moment next; /* when the picture changes by itself */
	int64_t pass;	    /* how long the slowest moving text needs to be read once */
};

/* `row` and `col` count from the box's corner. What lies outside it is left out. */
void pen_put(struct pen *pen, int row, int col, struct cell cell);

void pen_redraw_in(struct pen *pen, int64_t delay);

/* Where something `length` cells long begins in a box of `width`. */
int aligned(enum align align, int length, int width);

void draw_text(struct pen *pen, const struct widget *widget);
void draw_bar(struct pen *pen, const struct widget *widget);
void draw_graph(struct pen *pen, const struct widget *widget);
void draw_big(struct pen *pen, const struct widget *widget);
void draw_clock(struct pen *pen, const struct widget *widget);

#define BIG_CHARACTERS "0123456789 :.-"

/* The fewest cells that the text needs as big digits. */
int big_min_width(const char *text);

#pragma once

#include <math.h>
#include <sys/queue.h>

#include "params.h"
#include "protocol.h"

/* Rows and columns count from 0. */
struct box {
	int row, col, width, height;
};

struct widget {
	char name[LIMIT_NAME + 1]; /* first, as the key of its screen's tree */
	enum widget_type type;
	struct box box;	  /* a width or height of 0 is the default one */
	const char *text; /* a clock's format; never NULL. A screen keeps its own copy */

	enum align align;
	enum overflow overflow;
	int64_t step, pause;
	bool restart, blink, big;

	enum direction direction;
	double value, min, max; /* NAN where not given */
	int value_count;
	double values[MAX_COLS];

	int64_t changed; /* when its motion began anew */
	bool stale;
	TAILQ_ENTRY(widget) link;
};

void widget_init(struct widget *widget, const char *name, enum widget_type type);

/* Its box with the defaults filled in. It can reach beyond a panel that has shrunk since. */
struct box widget_box(const struct widget *widget, int cols, int rows);

bool widget_is_big(const struct widget *widget);
void widget_append_value(struct widget *widget, double value);

/* The row whose text a widget of this name holds, or -1. */
int widget_text_row(const char *name);
const char *text_row_name(int row);

/* A bit for each of `width` columns from `col`. */
static inline uint64_t column_mask(int col, int width)
{
	return ((UINT64_C(1) << width) - 1) << col;
}

static inline double or_default(double value, double otherwise)
{
	return isnan(value) ? otherwise : value;
}

#define BAR_MIN 0
#define BAR_MAX 100

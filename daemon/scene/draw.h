/* Draws a screen as it looks at a given moment. */
#pragma once

#include "scene/pen.h"
#include "scene/scene.h"

struct drawing {
	struct moment next; /* when it changes by itself; NEVER on either clock if it does not */
	int64_t pass;	    /* how long its moving text needs to be read once */
};

/* The canvas must know its size. A NULL screen leaves it blank. */
struct drawing draw_screen(const struct screen *screen, int64_t shown_since, struct moment moment,
			   const struct font *font, struct canvas *canvas);

/* The parameters that a type has, beside its name, its type and its box. */
uint64_t widget_properties(enum widget_type type);

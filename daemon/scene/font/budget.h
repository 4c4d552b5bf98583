/*
 * Decides what the texts of a screen must spell out, so that the shapes they keep all get a slot.
 * It looks at whole texts and not at one frame, so nothing changes its form while it scrolls.
 */
#pragma once

#include <stddef.h>

#include "base/frame.h"
#include "scene/font/cell.h"

/* It holds one shape more than there are slots, and ignores any further ones. */
struct shape_set {
	int count;
	struct shape shapes[GLYPH_SLOTS + 1];
};

void shape_set_add(struct shape_set *set, const struct shape *shape);
bool shape_set_has(const struct shape_set *set, const struct shape *shape);

/* What a text spells out for lack of slots. With a zeroed one, all that has a shape is drawn. */
struct fallback {
	bool spells_words; /* Greek and Cyrillic ones, by their sound */
	bool spells_signs; /* but for `drawn_signs` */
	bool is_narrow;	   /* there is no room to spell out, so a character gets one cell */
	struct shape_set drawn_signs;
};

/* In the order in which they get slots. Accents and ornaments take what a frame leaves over. */
enum demand_kind { DEMAND_SYMBOLS, DEMAND_SIGNS, DEMAND_LETTERS, DEMAND_KINDS };

/* The slots that a text needs in order to be drawn whole. */
struct demand {
	struct shape_set shapes[DEMAND_KINDS];
	int at_once[DEMAND_KINDS]; /* the most of them that are in view together */
};

/* The cells move in a loop, with `gap` blanks behind them, past a view that is `width` wide. */
struct demand demand_of(const struct cell *cells, size_t count, int width, int gap);

struct budget {
	int free;		  /* slots */
	struct shape_set granted; /* these keep their slot, so other texts can use them too */
};

/* Gives a text the slots for one kind of its shapes, or else notes in `fallback` what it spells. */
void budget_grant(struct budget *budget, enum demand_kind kind, const struct demand *demand,
		  struct fallback *fallback);

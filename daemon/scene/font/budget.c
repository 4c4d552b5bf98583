#include "scene/font/budget.h"

#include "util/basics.h"

bool shape_set_has(const struct shape_set *set, const struct shape *shape)
{
	for (int i = 0; i < set->count; i++)
		if (same_bytes(&set->shapes[i], shape, sizeof *shape))
			return true;
	return false;
}

void shape_set_add(struct shape_set *set, const struct shape *shape)
{
	if (set->count < (int)COUNT(set->shapes) && !shape_set_has(set, shape))
		set->shapes[set->count++] = *shape;
}

/* The shapes that are in view while a text scrolls, and the position at which each was last seen.
 */
struct visible_shapes {
	struct shape_set set;
	int seen[GLYPH_SLOTS + 1];
};

static void scroll_in(struct visible_shapes *visible, const struct shape *shape, int position,
		      int width)
{
	struct shape_set *set = &visible->set;

	for (int i = set->count - 1; i >= 0; i--) {
		if (visible->seen[i] <= position - width ||
		    same_bytes(&set->shapes[i], shape, sizeof *shape)) {
			set->shapes[i] = set->shapes[--set->count];
			visible->seen[i] = visible->seen[set->count];
		}
	}
	if (set->count < (int)COUNT(set->shapes)) {
		visible->seen[set->count] = position;
		set->shapes[set->count++] = *shape;
	}
}

struct demand demand_of(const struct cell *cells, size_t count, int width, int gap)
{
	struct demand demand = { 0 };
	struct visible_shapes visible[DEMAND_KINDS] = { 0 };
	int length = (int)count;

	for (int i = 0; i < length + MIN(width, length); i++) {
		const struct cell *cell = &cells[i < length ? i : i - length];

		if (cell->kind < CELL_SIGN)
			continue;
		enum demand_kind kind = cell->kind == CELL_LETTER ? DEMAND_LETTERS
					: cell->kind == CELL_SIGN ? DEMAND_SIGNS
								  : DEMAND_SYMBOLS;

		shape_set_add(&demand.shapes[kind], &cell->shape);
		scroll_in(&visible[kind], &cell->shape, i < length ? i : i + gap, width);
		demand.at_once[kind] = MAX(demand.at_once[kind], visible[kind].set.count);
	}
	return demand;
}

static void grant_what_fits(struct budget *budget, const struct shape_set *wanted)
{
	for (int i = 0; i < wanted->count && budget->free > 0; i++) {
		budget->free -= !shape_set_has(&budget->granted, &wanted->shapes[i]);
		shape_set_add(&budget->granted, &wanted->shapes[i]);
	}
}

/* A text that scrolls may do with fewer slots than it has shapes, by using them in turn. */
static bool grant_all(struct budget *budget, const struct shape_set *wanted, int at_once)
{
	int missing = 0;

	for (int i = 0; i < wanted->count; i++)
		missing += !shape_set_has(&budget->granted, &wanted->shapes[i]);
	if (MIN(missing, at_once) > budget->free)
		return false;
	if (at_once < missing)
		budget->free -= at_once;
	else
		grant_what_fits(budget, wanted);
	return true;
}

void budget_grant(struct budget *budget, enum demand_kind kind, const struct demand *demand,
		  struct fallback *fallback)
{
	const struct shape_set *wanted = &demand->shapes[kind];

	if (kind == DEMAND_LETTERS) {
		if (!fallback->spells_words)
			fallback->spells_words = !grant_all(budget, wanted, demand->at_once[kind]);
	} else if (!grant_all(budget, wanted, demand->at_once[kind])) {
		grant_what_fits(budget, wanted);
		if (kind == DEMAND_SIGNS) {
			fallback->spells_signs = true;
			fallback->drawn_signs = budget->granted;
		}
	}
}

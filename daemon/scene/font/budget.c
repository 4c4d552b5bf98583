#include "scene/font/budget.h"

#include "util/basics.h"

static uint64_t pack(const struct shape *shape)
{
	uint64_t packed = 0;

	for (int row = 0; row < SHAPE_ROWS_5X10; row++)
		packed = packed << SHAPE_COLS | shape->rows[row];
	return packed;
}

/* Gives the count if it is not there. */
static int position_in(const struct shape_set *set, uint64_t packed)
{
	int position = 0;

	while (position < set->count && set->packed[position] != packed)
		position++;
	return position;
}

static void add(struct shape_set *set, uint64_t packed)
{
	if (set->count < (int)COUNT(set->packed) && position_in(set, packed) == set->count)
		set->packed[set->count++] = packed;
}

void shape_set_add(struct shape_set *set, const struct shape *shape)
{
	add(set, pack(shape));
}

bool shape_set_has(const struct shape_set *set, const struct shape *shape)
{
	return position_in(set, pack(shape)) < set->count;
}

bool fallback_equal(const struct fallback *a, const struct fallback *b)
{
	const struct shape_set *signs = &a->drawn_signs;

	return a->spells_words == b->spells_words && a->spells_signs == b->spells_signs &&
	       a->is_narrow == b->is_narrow && signs->count == b->drawn_signs.count &&
	       same_bytes(signs->packed, b->drawn_signs.packed,
			  signs->count * sizeof *signs->packed);
}

/* The shapes in a moving view, and where each was last seen. */
struct view {
	struct shape_set shapes;
	int seen[GLYPH_SLOTS + 1];
};

static void enter_view(struct view *view, uint64_t packed, int position, int width)
{
	struct shape_set *shapes = &view->shapes;

	for (int i = shapes->count - 1; i >= 0; i--) {
		if (view->seen[i] <= position - width || shapes->packed[i] == packed) {
			shapes->packed[i] = shapes->packed[--shapes->count];
			view->seen[i] = view->seen[shapes->count];
		}
	}
	if (shapes->count < (int)COUNT(shapes->packed)) {
		view->seen[shapes->count] = position;
		shapes->packed[shapes->count++] = packed;
	}
}

struct demand demand_of(const struct cell *cells, size_t count, int width, int gap)
{
	struct demand demand = { 0 };
	struct view views[DEMAND_KINDS] = { 0 };
	int length = (int)count;

	for (int i = 0; i < length + MIN(width, length); i++) {
		const struct cell *cell = &cells[i < length ? i : i - length];

		if (cell->kind < CELL_SIGN)
			continue;
		enum demand_kind kind = cell->kind == CELL_LETTER ? DEMAND_LETTERS
					: cell->kind == CELL_SIGN ? DEMAND_SIGNS
								  : DEMAND_SYMBOLS;
		uint64_t packed = pack(&cell->shape);

		add(&demand.shapes[kind], packed);
		enter_view(&views[kind], packed, i < length ? i : i + gap, width);
		demand.at_once[kind] = MAX(demand.at_once[kind], views[kind].shapes.count);
	}
	return demand;
}

struct budget {
	int free;
	struct shape_set granted; /* these keep their slot, so other texts can use them too */
};

static void grant_what_fits(struct budget *budget, const struct shape_set *wanted)
{
	for (int i = 0; i < wanted->count && budget->free > 0; i++) {
		int before = budget->granted.count;

		add(&budget->granted, wanted->packed[i]);
		budget->free -= budget->granted.count - before;
	}
}

/* A text that scrolls may do with fewer slots than it has shapes, by using them in turn. */
static bool grant_all(struct budget *budget, const struct shape_set *wanted, int at_once)
{
	int missing = 0;

	for (int i = 0; i < wanted->count; i++)
		missing +=
			position_in(&budget->granted, wanted->packed[i]) == budget->granted.count;
	if (MIN(missing, at_once) > budget->free)
		return false;
	if (at_once < missing)
		budget->free -= at_once;
	else
		grant_what_fits(budget, wanted);
	return true;
}

void budget_share(int slots, const struct demand *const *demands, struct fallback *fallbacks,
		  size_t count)
{
	struct budget budget = { .free = MAX(slots, 0) };

	memset(fallbacks, 0, count * sizeof *fallbacks);
	for (enum demand_kind kind = 0; kind < DEMAND_KINDS; kind++) {
		for (size_t i = 0; i < count; i++) {
			const struct shape_set *wanted = &demands[i]->shapes[kind];

			if (grant_all(&budget, wanted, demands[i]->at_once[kind]))
				continue;
			if (kind == DEMAND_LETTERS) {
				fallbacks[i].spells_words = true;
				continue;
			}
			grant_what_fits(&budget, wanted);
			if (kind == DEMAND_SIGNS) {
				fallbacks[i].spells_signs = true;
				fallbacks[i].drawn_signs = budget.granted;
			}
		}
	}
}

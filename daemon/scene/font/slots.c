#include "scene/font/slots.h"

#include "util/basics.h"

enum { NO_SLOT = -1 };

struct claim {
	struct shape shape;
	int strength, slot;
};

struct claims {
	struct claim list[MAX_ROWS * MAX_COLS];
	size_t count;
};

int slot_count(const struct font *font)
{
	int all = font->tall ? GLYPH_SLOTS_5X10 : GLYPH_SLOTS;

	return font->slots ? CLAMP(font->slots, 0, all) : all;
}

static int slot_holding(const struct slots *slots, int count, const struct shape *shape)
{
	for (int slot = 0; slot < count; slot++)
		if (same_bytes(&slots->shapes[slot], shape, sizeof *shape))
			return slot;
	return NO_SLOT;
}

static struct claim *find_claim(struct claims *claims, const struct shape *shape)
{
	for (size_t i = 0; i < claims->count; i++)
		if (same_bytes(&claims->list[i].shape, shape, sizeof *shape))
			return &claims->list[i];
	return NULL;
}

/*
 * First comes the full block, on a ROM without one. Then the kind of cell decides, and among equals
 * what is on the glass already.
 */
static void stake_claim(struct claims *claims, const struct slots *slots, int count,
			const struct cell *cell)
{
	struct claim *claim = find_claim(claims, &cell->shape);

	if (!claim) {
		claim = &claims->list[claims->count++];
		*claim = (struct claim){ cell->shape,
					 .slot = slot_holding(slots, count, &cell->shape) };
	}
	bool showing = claim->slot != NO_SLOT && slots->last_used[claim->slot] == slots->frame;
	bool is_body = cell->kind == CELL_GRAPHIC && cell->character == U'█';
	int strength = (cell->kind + is_body) * 2 + showing;

	claim->strength = MAX(claim->strength, strength);
}

/* Among equals, those further along in reading order lose. */
static void drop_weakest(struct claims *claims)
{
	size_t weakest = 0;

	for (size_t i = 1; i < claims->count; i++)
		if (claims->list[i].strength <= claims->list[weakest].strength)
			weakest = i;
	memmove(&claims->list[weakest], &claims->list[weakest + 1],
		(--claims->count - weakest) * sizeof *claims->list);
}

/* A slot that has long been unused is on no cell of the glass, so loading it cannot flicker. */
static int stalest_slot(const struct slots *slots, int count)
{
	int stalest = 0;

	for (int slot = 1; slot < count; slot++)
		if (slots->last_used[slot] < slots->last_used[stalest])
			stalest = slot;
	return stalest;
}

static void grant(struct claims *claims, struct slots *slots, int count)
{
	struct claim *end = claims->list + claims->count;

	slots->frame++;
	for (struct claim *claim = claims->list; claim < end; claim++)
		if (claim->slot != NO_SLOT)
			slots->last_used[claim->slot] = slots->frame;
	for (struct claim *claim = claims->list; claim < end; claim++) {
		if (claim->slot == NO_SLOT) {
			claim->slot = stalest_slot(slots, count);
			slots->shapes[claim->slot] = claim->shape;
			slots->last_used[claim->slot] = slots->frame;
		}
	}
}

static uint8_t encode(struct claims *claims, const struct font *font, struct cell *cell)
{
	if (cell->kind == CELL_ROM)
		return cell->code;
	const struct claim *claim = find_claim(claims, &cell->shape);

	/* In the 5x10 font, the controller ignores the lowest bit of the code. */
	if (claim)
		return (uint8_t)(claim->slot << font->tall);
	*cell = (struct cell){ .character = rom_character(font->rom, cell->code),
			       .code = cell->code };
	return cell->code;
}

void slots_assign(struct slots *slots, const struct font *font, struct canvas *canvas,
		  struct image *image)
{
	int count = slot_count(font);
	struct claims claims;

	claims.count = 0;
	for (int row = 0; row < canvas->rows; row++)
		for (int col = 0; col < canvas->cols; col++)
			if (canvas->cells[row][col].kind != CELL_ROM)
				stake_claim(&claims, slots, count, &canvas->cells[row][col]);
	while (claims.count > (size_t)count)
		drop_weakest(&claims);
	grant(&claims, slots, count);
	for (int row = 0; row < canvas->rows; row++)
		for (int col = 0; col < canvas->cols; col++)
			image->codes[row][col] = encode(&claims, font, &canvas->cells[row][col]);
	memcpy(image->glyphs, slots->shapes, sizeof image->glyphs);
}

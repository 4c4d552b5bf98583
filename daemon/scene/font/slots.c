#include "scene/font/slots.h"

#include "util/basics.h"

enum { NO_SLOT = -1 };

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

/*
 * The shapes that get a slot. First comes the full block, on a ROM without one. Then the kind of
 * cell decides, among equals what is on the glass already, and then the order of reading.
 */
static struct shape_set choose_shapes(const struct slots *slots, int count,
				      const struct canvas *canvas)
{
	struct shape_set by_strength[2 * (CELL_GRAPHIC + 2)] = { 0 }, chosen = { 0 };

	for (int i = 0; i < canvas->rows * canvas->cols; i++) {
		const struct cell *cell = &canvas->cells[i / canvas->cols][i % canvas->cols];

		if (cell->kind == CELL_ROM)
			continue;
		int slot = slot_holding(slots, count, &cell->shape);
		bool showing = slot != NO_SLOT && slots->last_used[slot] == slots->frame;
		bool is_block = cell->kind == CELL_GRAPHIC && cell->character == U'█';

		shape_set_add(&by_strength[2 * (cell->kind + is_block) + showing], &cell->shape);
	}
	for (size_t strength = COUNT(by_strength); strength-- > 0;)
		for (int i = 0; i < by_strength[strength].count && chosen.count < count; i++)
			shape_set_add(&chosen, &by_strength[strength].shapes[i]);
	return chosen;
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

static void load(struct slots *slots, int count, const struct shape_set *chosen)
{
	slots->frame++;
	for (int slot = 0; slot < count; slot++)
		if (shape_set_has(chosen, &slots->shapes[slot]) &&
		    slot_holding(slots, count, &slots->shapes[slot]) == slot)
			slots->last_used[slot] = slots->frame;
	for (int i = 0; i < chosen->count; i++) {
		if (slot_holding(slots, count, &chosen->shapes[i]) == NO_SLOT) {
			int slot = stalest_slot(slots, count);

			slots->shapes[slot] = chosen->shapes[i];
			slots->last_used[slot] = slots->frame;
		}
	}
}

static uint8_t encode(const struct slots *slots, const struct font *font, struct cell *cell)
{
	if (cell->kind == CELL_ROM)
		return cell->code;
	int slot = slot_holding(slots, slot_count(font), &cell->shape);

	/* In the 5x10 font, the controller ignores the lowest bit of the code. */
	if (slot != NO_SLOT)
		return (uint8_t)(slot << font->tall);
	*cell = (struct cell){ .character = rom_character(font->rom, cell->code),
			       .code = cell->code };
	return cell->code;
}

void slots_assign(struct slots *slots, const struct font *font, struct canvas *canvas,
		  struct image *image)
{
	struct shape_set chosen = choose_shapes(slots, slot_count(font), canvas);

	load(slots, slot_count(font), &chosen);
	for (int row = 0; row < canvas->rows; row++)
		for (int col = 0; col < canvas->cols; col++)
			image->codes[row][col] = encode(slots, font, &canvas->cells[row][col]);
	memcpy(image->glyphs, slots->shapes, sizeof image->glyphs);
}

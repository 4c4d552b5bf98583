#include "hardware/panel/plan.h"

/* In a wanted image: a byte that the glass does not show. */
enum { ANY = -1 };

/* A marquee moves by one, or by a little more when frames were skipped. */
enum { FURTHEST_SHIFT = 3 };

void shadow_forget(struct shadow *shadow)
{
	memset(shadow->ddram, UNKNOWN, sizeof shadow->ddram);
	memset(shadow->cgram, UNKNOWN, sizeof shadow->cgram);
	shadow->counter = shadow->control = UNKNOWN;
}

static void instruct(struct plan *plan, int instruction)
{
	op_list_instruct(&plan->list, instruction);
}

static const struct controller *controller_of(const struct plan *plan)
{
	return plan->list.settings->type;
}

static int ram_size(bool cgram)
{
	return cgram ? CGRAM_SIZE : DDRAM_SIZE;
}

static int16_t *ram_of(struct shadow *shadow, bool cgram)
{
	return cgram ? shadow->cgram : shadow->ddram;
}

static void point_at(struct plan *plan, bool cgram, int index)
{
	struct shadow *shadow = plan->shadow;

	if (shadow->in_cgram == cgram && shadow->counter == index)
		return;
	instruct(plan,
		 cgram ? HD44780_CGRAM_ADDRESS | index
		       : HD44780_DDRAM_ADDRESS | ddram_address(index, plan->geometry->two_lines));
	shadow->in_cgram = cgram;
	shadow->counter = index;
}

static void transfer(struct plan *plan, enum op_kind kind, int byte)
{
	struct shadow *shadow = plan->shadow;

	op_list_add(&plan->list, kind, byte,
		    controller_time(plan->list.settings, controller_of(plan)->timing.data));
	if (kind == OP_WRITE)
		ram_of(shadow, shadow->in_cgram)[shadow->counter] = (int16_t)byte;
	shadow->counter = (shadow->counter + 1) % ram_size(shadow->in_cgram);
	if (controller_of(plan)->line_length_is_unknown && !shadow->in_cgram &&
	    shadow->counter % geometry_line_size(plan->geometry) == 0)
		shadow->counter = UNKNOWN;
}

/* Positive `steps` move the picture to the left. */
static void shift_display(struct plan *plan, int steps)
{
	int size = geometry_line_size(plan->geometry);

	for (int i = 0; i < abs(steps); i++)
		instruct(plan, HD44780_SHIFT | HD44780_SHIFT_DISPLAY |
				       (steps < 0 ? HD44780_SHIFT_RIGHT : 0));
	plan->shadow->shift = (plan->shadow->shift + steps + size) % size;
}

static void clear(struct plan *plan)
{
	struct shadow *shadow = plan->shadow;

	shadow->control = HD44780_CONTROL;
	instruct(plan, shadow->control);
	instruct(plan, HD44780_CLEAR);
	for (int i = 0; i < DDRAM_SIZE; i++)
		shadow->ddram[i] = ' ';
	shadow->shift = 0;
}

void plan_start(struct plan *plan, enum start_kind kind, int contrast)
{
	struct shadow *shadow = plan->shadow;

	controller_of(plan)->start(&plan->list, contrast, kind != START_REPAIR);
	shadow->contrast = contrast;
	shadow->counter = shadow->control = UNKNOWN;
	if (kind == START_AND_CLEAR)
		clear(plan);
	instruct(plan, HD44780_ENTRY_MODE | HD44780_INCREMENT);
	/* Only Home undoes a stray shift. It undoes ours too, which is put back at once. */
	instruct(plan, HD44780_HOME);
	int shift = shadow->shift, size = geometry_line_size(plan->geometry);

	shadow->shift = 0;
	shift_display(plan, shift > size / 2 ? shift - size : shift);
}

void plan_contrast(struct plan *plan, int contrast)
{
	if (contrast == plan->shadow->contrast || !controller_of(plan)->set_contrast)
		return;
	controller_of(plan)->set_contrast(&plan->list, contrast);
	plan->shadow->contrast = contrast;
	plan->shadow->counter = UNKNOWN;
}

/* Rewrites the `gap` bytes at the counter, if that is cheaper than a jump over them. */
static void bridge(struct plan *plan, int gap)
{
	struct shadow *shadow = plan->shadow;

	if (gap * plan->write_cost >= plan->jump_cost)
		return;
	while (gap-- && shadow->counter != UNKNOWN) {
		int held = ram_of(shadow, shadow->in_cgram)[shadow->counter];

		transfer(plan, OP_WRITE, held == UNKNOWN ? 0 : held);
	}
}

static bool differs(struct shadow *shadow, bool cgram, const int16_t *wanted, int index)
{
	return wanted[index] != ANY && wanted[index] != ram_of(shadow, cgram)[index];
}

/* Beginning inside a run of changes spares no jump, and costs one more transfer on I2C. */
static int start_of_run_at_counter(struct plan *plan, bool cgram, const int16_t *wanted)
{
	int size = ram_size(cgram), counter = plan->shadow->counter, start = counter, gap = 0;

	for (int back = 1; back <= size; back++) {
		int index = (counter + size - back) % size;

		if (differs(plan->shadow, cgram, wanted, index)) {
			start = index;
			gap = 0;
		} else if (++gap * plan->write_cost >= plan->jump_cost) {
			return start;
		}
	}
	return counter;
}

/* Goes once round the RAM in address order, from the counter, which may spare the first jump. */
static void write_changes(struct plan *plan, bool cgram, const int16_t *wanted)
{
	struct shadow *shadow = plan->shadow;
	bool in_place = shadow->counter != UNKNOWN && shadow->in_cgram == cgram;
	int start = in_place ? start_of_run_at_counter(plan, cgram, wanted) : 0;
	int size = ram_size(cgram), gap = 0;

	for (int i = 0; i < size; i++) {
		int index = (start + i) % size;

		if (!differs(shadow, cgram, wanted, index)) {
			gap++;
			continue;
		}
		if (in_place)
			bridge(plan, gap);
		point_at(plan, cgram, index);
		transfer(plan, OP_WRITE, wanted[index]);
		in_place = true;
		gap = 0;
	}
}

/* geometry_index() for each cell would be half the work of planning a frame. */
static void lay_out_row(const struct geometry *geometry, const uint8_t *codes, int row, int shift,
			int16_t *wanted)
{
	for (int col = 0, index = 0; col < geometry->cols; col++, index++) {
		if (!col || geometry->split || index == LINE_SIZE || index == DDRAM_SIZE)
			index = geometry_index(geometry, row, col, shift);
		wanted[index] = codes[col];
	}
}

/* The controller's share of the glass, as DDRAM must hold it under `shift`. */
static void lay_out(const struct plan *plan, const struct image *image, int shift, int16_t *wanted)
{
	const struct geometry *geometry = plan->geometry;

	memset(wanted, ANY, DDRAM_SIZE * sizeof *wanted);
	for (int row = 0; row < geometry->rows; row++)
		if (geometry_controller_of(geometry, row) == plan->list.controller)
			lay_out_row(geometry, image->codes[row], row, shift, wanted);
}

static void plan_glyphs(struct plan *plan, const struct image *image)
{
	bool tall = plan->geometry->font_5x10;
	int16_t shown[DDRAM_SIZE], wanted[CGRAM_SIZE];

	lay_out(plan, image, 0, shown);
	memset(wanted, ANY, sizeof wanted);
	for (int i = 0; i < DDRAM_SIZE; i++) {
		if (shown[i] == ANY || shown[i] >= GLYPH_SLOTS)
			continue;
		const struct shape *shape = &image->glyphs[tall ? shown[i] / 2 : shown[i]];

		for (int row = 0; row < (tall ? SHAPE_ROWS_5X10 : SHAPE_ROWS_5X8); row++)
			wanted[shown[i] * SHAPE_ROWS_5X8 + row] = shape->rows[row];
	}
	write_changes(plan, true, wanted);
}

static bool has_cursor(const struct plan *plan, const struct image *image)
{
	return image->cursor.style != CURSOR_NONE &&
	       geometry_controller_of(plan->geometry, image->cursor.row) == plan->list.controller;
}

/* Cells are written before the shift, while those that are to enter the glass are still hidden. */
static void plan_text(struct plan *plan, const struct image *image, int steps)
{
	int size = geometry_line_size(plan->geometry);
	int shift = (plan->shadow->shift + steps + size) % size;
	int16_t wanted[DDRAM_SIZE];

	lay_out(plan, image, shift, wanted);
	write_changes(plan, false, wanted);
	shift_display(plan, steps);
	if (has_cursor(plan, image))
		point_at(plan, false,
			 geometry_index(plan->geometry, image->cursor.row, image->cursor.col,
					shift));
}

/* Plans the text, prices it, and takes it back. */
static int price_text(struct plan *plan, const struct image *image, int steps)
{
	struct shadow before = *plan->shadow;
	size_t first = plan->list.count;
	int cost = 0;

	plan_text(plan, image, steps);
	for (size_t i = first; i < plan->list.count; i++)
		cost += plan->list.ops[i].kind == OP_WRITE ? plan->write_cost : plan->jump_cost;
	*plan->shadow = before;
	plan->list.count = first;
	return cost;
}

/* A shift moves every cell for a moment, so it has to save more than one write. */
static int cheapest_shift(struct plan *plan, const struct image *image)
{
	/* A 16x1 may well be of the other kind, whose right half would show what is shifted out. */
	if (controller_of(plan)->line_length_is_unknown || plan->geometry->split)
		return 0;
	int best = 0, lowest = price_text(plan, image, 0) - plan->write_cost;

	for (int steps = -FURTHEST_SHIFT; steps <= FURTHEST_SHIFT; steps++) {
		if (steps == 0 || abs(steps) * plan->jump_cost >= lowest)
			continue;
		int cost = price_text(plan, image, steps);

		if (cost < lowest) {
			best = steps;
			lowest = cost;
		}
	}
	return best;
}

static void plan_control(struct plan *plan, const struct image *image)
{
	int style = has_cursor(plan, image) ? image->cursor.style : CURSOR_NONE;
	int control = HD44780_CONTROL | (image->on ? HD44780_DISPLAY_ON : 0) |
		      (style & CURSOR_UNDERLINE ? HD44780_UNDERLINE : 0) |
		      (style & CURSOR_BLOCK ? HD44780_BLINK : 0);

	if (control != plan->shadow->control)
		instruct(plan, control);
	plan->shadow->control = control;
}

void plan_frame(struct plan *plan, const struct image *image)
{
	plan_glyphs(plan, image);
	plan_text(plan, image, cheapest_shift(plan, image));
	plan_control(plan, image);
}

static bool is_read_back(const struct shadow *shadow, bool cgram, int index)
{
	return !cgram || shadow->cgram[index] != UNKNOWN;
}

void plan_read_back(struct plan *plan)
{
	/* A read needs a fresh address before it, or it returns stale data. */
	plan->shadow->counter = UNKNOWN;
	for (int cgram = 0; cgram < 2; cgram++) {
		for (int index = 0; index < ram_size(cgram); index++) {
			if (is_read_back(plan->shadow, cgram, index)) {
				point_at(plan, cgram, index);
				transfer(plan, OP_READ, 0);
			}
		}
	}
	plan->shadow->counter = UNKNOWN;
}

int plan_take_read_back(struct plan *plan)
{
	const struct op *op = plan->list.ops;
	int wrong = 0;

	for (int cgram = 0; cgram < 2; cgram++) {
		int16_t *ram = ram_of(plan->shadow, cgram);

		for (int index = 0; index < ram_size(cgram); index++) {
			if (!is_read_back(plan->shadow, cgram, index))
				continue;
			while (op->kind != OP_READ)
				op++;
			/* Some controllers have only five bits of CGRAM a row. */
			int16_t found = op++->byte & (cgram ? SHAPE_FULL_ROW : 0xff);

			wrong += ram[index] != UNKNOWN && ram[index] != found;
			ram[index] = found;
		}
	}
	return wrong;
}

/* The planner and the bus cycle, on the simulator's controllers. */
#include "fake/glass.h"
#include "hardware/bus/simulator.h"
#include "hardware/panel/panel.h"
#include "suites.h"

static const struct glass_size sizes[] = {
	{ 8, 1 },  { 8, 2 },  { 12, 2 }, { 16, 1, true }, { 16, 1 }, { 16, 2 }, { 16, 4 },
	{ 20, 1 }, { 20, 2 }, { 20, 4 }, { 24, 2 },	  { 40, 2 }, { 40, 4 },
};

struct bench {
	struct glass_size size;
	struct panel panel;
	struct frame frame;
	struct emulator *controllers;
	unsigned seed;
};

static void expect_glass(const struct bench *bench)
{
	const struct image *image = &bench->frame.image;
	bool tall = bench->panel.settings.geometry.font_5x10, right = true;

	for (int row = 0; row < bench->size.rows; row++) {
		for (int col = 0; col < bench->size.cols; col++) {
			struct seen_cell cell = look_at(bench->controllers, bench->size, row, col);
			bool has_cursor = image->cursor.row == row && image->cursor.col == col;

			right &= cell.code == image->codes[row][col];
			right &= !!cell.has_cursor == (has_cursor && image->cursor.style);
			if (cell.code < GLYPH_SLOTS)
				right &=
					same_bytes(cell.dots, image->glyphs[cell.code >> tall].rows,
						   tall ? 11 : 8);
		}
	}
	ck_assert(right);
}

/* Returns how many operations it took. */
static int show(struct bench *bench)
{
	const struct panel_counters *counters = &bench->panel.counters;
	uint64_t before = counters->data_writes + counters->instructions;
	struct error error;

	ck_assert_msg(panel_show(&bench->panel, &bench->frame, NULL, &error), "%s", error.message);
	bench->controllers =
		CONTAINER_OF(bench->panel.bus, struct simulator, parallel.bus)->controllers;
	expect_glass(bench);
	return (int)(counters->data_writes + counters->instructions - before);
}

static struct verify_result repair(struct bench *bench)
{
	struct verify_result result;
	struct error error;

	ck_assert_msg(panel_show(&bench->panel, &bench->frame, &result, &error), "%s",
		      error.message);
	expect_glass(bench);
	return result;
}

/* The rounds go through every size, with and without 8 bits and reading. */
enum { ROUNDS = COUNT(sizes) * 4 };

static void start_with(struct bench *bench, int round, const struct controller *type)
{
	struct glass_size size = sizes[(size_t)round / 4];

	*bench = (struct bench){ size, .frame.image.on = true, .seed = seed_for(round) };
	geometry_init(&bench->panel.settings.geometry, size.cols, size.rows, size.split);
	bench->panel.settings.geometry.font_5x10 =
		size.cols == 20 && size.rows == 1 && type->has_5x10;
	bench->panel.settings.wiring =
		(struct wiring){ BUS_SIMULATOR, .eight_bit = round & 1 || type->i2c_address,
				 .read = round & 2 && !type->i2c_address };
	bench->panel.settings.controller =
		(struct controller_settings){ type, 100 + rand_r(&bench->seed) % 250 };
	memset(bench->frame.image.codes, ' ', sizeof bench->frame.image.codes);
	show(bench);
}

static void start(struct bench *bench, int round)
{
	start_with(bench, round, &hd44780);
}

static int dice(struct bench *bench, int sides)
{
	return rand_r(&bench->seed) % sides;
}

static void change_text(struct bench *bench)
{
	int rarity = 1 << dice(bench, 7);

	for (int row = 0; row < bench->size.rows; row++)
		for (int col = 0; col < bench->size.cols; col++)
			if (!dice(bench, rarity))
				bench->frame.image.codes[row][col] =
					(uint8_t)('a' + dice(bench, 26));
}

static void slide(struct bench *bench, bool left)
{
	size_t rest = (size_t)bench->size.cols - 1;

	for (int row = 0; row < bench->size.rows; row++) {
		uint8_t *codes = bench->frame.image.codes[row];

		memmove(codes + !left, codes + left, rest);
		codes[left ? rest : 0] = (uint8_t)('A' + dice(bench, 26));
	}
}

static void change_anything(struct bench *bench)
{
	struct image *image = &bench->frame.image;
	bool tall = bench->panel.settings.geometry.font_5x10;
	int row = dice(bench, bench->size.rows), col = dice(bench, bench->size.cols),
	    what = dice(bench, 8);

	if (what == 0)
		change_text(bench);
	else if (what == 1)
		image->cursor =
			(struct cursor){ (uint8_t)row, (uint8_t)col, (uint8_t)dice(bench, 4) };
	else if (what == 2)
		image->codes[row][col] = (uint8_t)(tall ? 2 * dice(bench, 4) : dice(bench, 8));
	else if (what == 3)
		image->glyphs[dice(bench, 8)].rows[dice(bench, 11)] = (uint8_t)dice(bench, 32);
	else
		slide(bench, what != 4);
}

/* Each changed cell, and an address for each run of them that is contiguous in DDRAM. */
static int plain_minimum(const struct bench *bench, const struct image *before)
{
	const struct geometry *geometry = &bench->panel.settings.geometry;
	bool changed[MAX_CONTROLLERS][DDRAM_SIZE] = { 0 };
	int operations = 0;

	for (int row = 0; row < geometry->rows; row++) {
		int controller = geometry_controller_of(geometry, row),
		    shift = bench->controllers[controller].shift;

		for (int col = 0; col < geometry->cols; col++)
			changed[controller][geometry_index(geometry, row, col, shift)] =
				before->codes[row][col] != bench->frame.image.codes[row][col];
	}
	for (int controller = 0; controller < MAX_CONTROLLERS; controller++)
		for (int i = 0; i < DDRAM_SIZE; i++)
			operations +=
				changed[controller][i] * (i && changed[controller][i - 1] ? 1 : 2);
	return operations;
}

START_TEST(text_costs_no_more_than_its_changes)
{
	struct bench bench;

	start(&bench, _i);
	for (int i = 0; i < 100; i++) {
		struct image before = bench.frame.image;

		if (dice(&bench, 3))
			change_text(&bench);
		else
			slide(&bench, dice(&bench, 2));
		int minimum = plain_minimum(&bench, &before);

		ck_assert_int_le(show(&bench), minimum);
		ck_assert_int_eq(show(&bench), 0);
	}
	panel_disconnect(&bench.panel);
}
END_TEST

static const struct controller *const healed[] = { &hd44780, &aip31068, &st7032, &ws0010 };

START_TEST(the_glass_follows_any_frames_and_heals)
{
	struct bench bench;

	start_with(&bench, _i % ROUNDS, healed[_i / ROUNDS]);
	for (int i = 0; i < 200; i++) {
		change_anything(&bench);
		if (!dice(&bench, 10))
			bench.frame.levels.duty[CONTRAST] = (uint32_t)dice(&bench, FULL_DUTY + 1);
		show(&bench);
		if (dice(&bench, 10))
			continue;
		if (dice(&bench, 2))
			scramble(&bench.controllers[dice(&bench, 2)],
				 (unsigned)rand_r(&bench.seed));
		repair(&bench);
	}
	ck_assert_uint_eq(bench.controllers[0].tally.clears, 1);
	ck_assert_uint_eq(bench.panel.counters.bus_errors, 0);
	panel_disconnect(&bench.panel);
}
END_TEST

enum { ON_16X2 = 5 * 4, ON_40X2 = 11 * 4, WITH_READING = 2 };

START_TEST(a_marquee_takes_the_shift_and_repair_keeps_it)
{
	struct bench bench;

	start(&bench, ON_16X2);
	for (int step = 0; step < 100; step++) {
		slide(&bench, true);
		int operations = show(&bench), shift = bench.controllers[0].shift % LINE_SIZE;

		ck_assert(step < 16 || operations <= 5);
		repair(&bench);
		ck_assert_int_eq(bench.controllers[0].shift % LINE_SIZE, shift);
	}
	panel_disconnect(&bench.panel);
}
END_TEST

START_TEST(an_oled_gets_an_address_for_each_row_and_no_shift)
{
	struct bench bench;

	start_with(&bench, ON_40X2, &ws0010);
	for (int step = 0; step < 50; step++) {
		slide(&bench, true);
		show(&bench);
		ck_assert_int_eq(bench.controllers[0].shift, 0);
	}
	memset(bench.frame.image.codes, '#', sizeof bench.frame.image.codes);
	bench.controllers[0].tally = (struct emulator_tally){ 0 };
	show(&bench);
	ck_assert_uint_eq(bench.controllers[0].tally.instructions, 2);
	panel_disconnect(&bench.panel);
}
END_TEST

/* The instruction that puts the cursor home ends in a zero, which must not count as one of five. */
START_TEST(an_oled_stays_in_step_after_a_zero)
{
	struct bench bench;

	start_with(&bench, ON_16X2, &ws0010);
	bench.frame.image.cursor.style = CURSOR_BLOCK;
	show(&bench);
	bench.frame.image.codes[0][0] = 'x';
	show(&bench);
	ck_assert_int_eq(bench.controllers[0].zero_pulses, 1);
	repair(&bench);
	panel_disconnect(&bench.panel);
}
END_TEST

START_TEST(a_dear_jump_is_replaced_by_a_rewrite)
{
	struct bench bench;

	start(&bench, ON_16X2);
	bench.panel.bus->write_cost = 4;
	bench.panel.bus->jump_cost = _i ? 6 : 3;
	bench.controllers[0].tally = (struct emulator_tally){ 0 };
	memcpy(bench.frame.image.codes[1], "a b  c", 6);
	show(&bench);
	ck_assert_uint_eq(bench.controllers[0].tally.writes, _i ? 4 : 3);
	ck_assert_uint_eq(bench.controllers[0].tally.instructions, _i ? 2 : 3);
	panel_disconnect(&bench.panel);
}
END_TEST

START_TEST(reading_rewrites_only_what_is_wrong)
{
	struct bench bench;

	start(&bench, ON_16X2 + WITH_READING);
	bench.frame.image.codes[0][0] = 0;
	show(&bench);
	bench.controllers[0].ddram[3] = 'x';
	bench.controllers[0].cgram[2] = 1;
	bench.controllers[0].tally.writes = 0;
	struct verify_result result = repair(&bench);

	ck_assert_int_eq(result.checked, DDRAM_SIZE + 8);
	ck_assert_int_eq(result.wrong, 2);
	ck_assert_uint_eq(bench.controllers[0].tally.writes, 2);
	ck_assert_int_eq(repair(&bench).wrong, 0);
	panel_disconnect(&bench.panel);
}
END_TEST

START_TEST(the_simulator_objects_to_a_controller_too_slow_for_the_waits)
{
	struct bench bench;
	struct error error;

	start(&bench, ON_16X2);
	bench.controllers[0].khz = bench.panel.settings.controller.oscillator_khz - 5;
	memcpy(bench.frame.image.codes[0], "abc", 3);
	ck_assert(!panel_show(&bench.panel, &bench.frame, NULL, &error));
	ck_assert_str_eq(error.message,
			 "the simulated controller objects: the controller was still busy");
}
END_TEST

SUITE(panel)
{
	Suite *suite;
	TCase *tests = new_suite("panel", &suite);

	tcase_add_loop_test(tests, text_costs_no_more_than_its_changes, 0, ROUNDS);
	tcase_add_loop_test(tests, the_glass_follows_any_frames_and_heals, 0,
			    ROUNDS * COUNT(healed));
	tcase_add_test(tests, a_marquee_takes_the_shift_and_repair_keeps_it);
	tcase_add_test(tests, an_oled_gets_an_address_for_each_row_and_no_shift);
	tcase_add_test(tests, an_oled_stays_in_step_after_a_zero);
	tcase_add_loop_test(tests, a_dear_jump_is_replaced_by_a_rewrite, 0, 2);
	tcase_add_test(tests, reading_rewrites_only_what_is_wrong);
	tcase_add_test(tests, the_simulator_objects_to_a_controller_too_slow_for_the_waits);
	return suite;
}

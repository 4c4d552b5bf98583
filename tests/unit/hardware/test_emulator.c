/* All other tests of timing rest on the emulator's objections, so these show that it has them. */
#include "hardware/bus/emulator.h"
#include "suites.h"

static const struct {
	int64_t start, setup, high, gap; /* two data writes in 8-bit mode */
	const char *objection;
} cycles[] = {
	{ 40 * MILLISECOND, 60, 460, 61106, "" },
	{ 39 * MILLISECOND, 60, 460, 61106, "the controller was still busy" },
	{ 40 * MILLISECOND, 59, 460, 61106, "E rose too soon after RS or R/W" },
	{ 40 * MILLISECOND, 60, 459, 61106, "E's pulse was too short" },
	{ 40 * MILLISECOND, 60, 460, 61105, "the controller was still busy" },
	{ 40 * MILLISECOND, 60, 460, 700, "E's cycle was too short" },
};

START_TEST(bad_timing_is_objected_to)
{
	struct emulator emulator = { .khz = 190 };
	struct emulator_pins low = { .rs = true, .data = 'x' },
			     high = { .rs = true, .e = true, .data = 'x' };
	int64_t now = cycles[_i].start;

	emulator_power_on(&emulator, 0);
	emulator_drive(&emulator, low, now);
	emulator_drive(&emulator, high, now += cycles[_i].setup);
	emulator_drive(&emulator, low, now += cycles[_i].high);
	emulator_drive(&emulator, high, now += cycles[_i].gap);
	emulator_drive(&emulator, low, now + cycles[_i].high);
	ck_assert_str_eq(emulator.tally.objection, cycles[_i].objection);
	ck_assert(*cycles[_i].objection || same_bytes(emulator.ddram, "xx ", 3));
}
END_TEST

START_TEST(signals_must_hold_while_e_is_high)
{
	struct emulator emulator = { .khz = 190 };

	emulator_power_on(&emulator, 0);
	emulator_drive(&emulator, (struct emulator_pins){ .e = true }, SECOND);
	emulator_drive(&emulator, (struct emulator_pins){ .rs = _i, .data = !_i }, SECOND + 1000);
	ck_assert_str_eq(emulator.tally.objection,
			 _i ? "RS or R/W changed while E was high" : "the data changed as E fell");
}
END_TEST

SUITE(emulator)
{
	Suite *suite;
	TCase *tests = new_suite("emulator", &suite);

	add_table_test(tests, bad_timing_is_objected_to, cycles);
	tcase_add_loop_test(tests, signals_must_hold_while_e_is_high, 0, 2);
	return suite;
}

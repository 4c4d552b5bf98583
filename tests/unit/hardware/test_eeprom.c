#include "hardware/bus/eeprom.h"
#include "suites.h"
#include "util/clock.h"

#define HOUR (3600 * SECOND)

static int spend_all(struct eeprom *eeprom, int64_t now)
{
	int writes = 0;

	while (eeprom_spend(eeprom, now))
		writes++;
	return writes;
}

START_TEST(thirty_writes_are_allowed_at_once_and_one_more_each_hour)
{
	struct eeprom eeprom = { 0 };

	ck_assert_int_eq(spend_all(&eeprom, SECOND), 30);
	ck_assert_int_eq(spend_all(&eeprom, HOUR), 0);
	ck_assert_int_eq(spend_all(&eeprom, HOUR + SECOND), 1);
	ck_assert_int_eq(spend_all(&eeprom, 4 * HOUR + SECOND), 3);
	ck_assert_int_eq(spend_all(&eeprom, 1000 * HOUR), 30);
}
END_TEST

START_TEST(only_the_newest_value_goes_out_when_its_hour_has_come)
{
	struct eeprom eeprom = { 0 };
	int64_t due = NEVER;

	ck_assert_int_eq(eeprom_allow(&eeprom, SETTING_COLOR, 1, false, SECOND, &due), 1);
	ck_assert_int_eq(due, NEVER);
	spend_all(&eeprom, SECOND);
	ck_assert_int_eq(eeprom_allow(&eeprom, SETTING_COLOR, 2, true, 2 * SECOND, &due), 1);
	ck_assert_int_eq(eeprom_allow(&eeprom, SETTING_COLOR, 3, false, 9 * SECOND, &due), 1);
	ck_assert_int_eq(eeprom_allow(&eeprom, SETTING_CONTRAST, 7, false, 9 * SECOND, &due),
			 NO_VALUE);
	ck_assert_int_eq(due, HOUR + SECOND);
	ck_assert_int_eq(eeprom_allow(&eeprom, SETTING_COLOR, 3, false, due, &due), 3);
}
END_TEST

START_TEST(a_value_goes_out_once_it_has_rested_for_half_a_second)
{
	struct eeprom eeprom = { 0 };
	int64_t due = NEVER, now = SECOND;

	for (int value = 0; value < 100; value++, now += 499 * MILLISECOND) {
		due = NEVER;
		ck_assert_int_eq(eeprom_allow(&eeprom, SETTING_CONTRAST, value, false, now, &due),
				 0);
	}
	ck_assert_int_eq(due, now + MILLISECOND);
	ck_assert_int_eq(eeprom_allow(&eeprom, SETTING_CONTRAST, 99, false, due, &due), 99);
	ck_assert_int_eq(spend_all(&eeprom, due), 28);
}
END_TEST

SUITE(eeprom)
{
	Suite *suite;
	TCase *tests = new_suite("eeprom", &suite);

	tcase_add_test(tests, thirty_writes_are_allowed_at_once_and_one_more_each_hour);
	tcase_add_test(tests, only_the_newest_value_goes_out_when_its_hour_has_come);
	tcase_add_test(tests, a_value_goes_out_once_it_has_rested_for_half_a_second);
	return suite;
}

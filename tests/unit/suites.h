#pragma once

#include <check.h>

#include "util.h"

Suite *config_suite(void);
Suite *draw_suite(void);
Suite *emulator_suite(void);
Suite *font_suite(void);
Suite *framer_suite(void);
Suite *glyphs_suite(void);
Suite *lighting_suite(void);
Suite *panel_suite(void);
Suite *parse_suite(void);
Suite *rotation_suite(void);

/* Makes a suite of one test case, to which the caller adds. */
TCase *new_suite(const char *name, Suite **suite);

/* For rand_r in the loop test's round `round`. $LCDD_SEED changes them all. */
unsigned seed_for(int round);

/* Runs the test once for each row of the table, with its index in _i. */
#define add_table_test(tests, test, table) tcase_add_loop_test(tests, test, 0, (int)COUNT(table))

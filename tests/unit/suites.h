#pragma once

/* Both define `fail`. Only a system header may do so second without a warning. */
#include "util/error.h"

#include <check.h>

/* Begins the function that makes a file's suite, and has it run with the others. */
#define SUITE(name) \
	static Suite *name##_suite(void); \
	__attribute__((constructor)) static void register_##name(void) \
	{ \
		register_suite(name##_suite); \
	} \
	static Suite *name##_suite(void)

void register_suite(Suite *(*make)(void));

/* Makes a suite of one test case, to which the caller adds. */
TCase *new_suite(const char *name, Suite **suite);

/* For rand_r in the loop test's round `round`. $LCDD_SEED changes them all. */
unsigned seed_for(int round);

/* Runs the test once for each row of the table, with its index in _i. */
#define add_table_test(tests, test, table) tcase_add_loop_test(tests, test, 0, (int)COUNT(table))

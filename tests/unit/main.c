#include <stdio.h>
#include <stdlib.h>

#include "json.h"
#include "suites.h"

TCase *new_suite(const char *name, Suite **suite)
{
	TCase *tests = tcase_create(name);

	*suite = suite_create(name);
	tcase_set_timeout(tests, 120);
	suite_add_tcase(*suite, tests);
	return tests;
}

static unsigned base_seed(void)
{
	const char *text = getenv("LCDD_SEED");

	return text ? (unsigned)strtoul(text, NULL, 10) : 1;
}

unsigned seed_for(int round)
{
	return base_seed() * 1000003U + (unsigned)round * 7919U;
}

int main(void)
{
	Suite *(*const suites[])(void) = { config_suite, draw_suite,	emulator_suite, font_suite,
					   framer_suite, glyphs_suite,	lighting_suite, panel_suite,
					   parse_suite,	 rotation_suite };
	SRunner *runner = srunner_create(NULL);

	json_init();
	printf("LCDD_SEED=%u\n", base_seed());
	for (size_t i = 0; i < COUNT(suites); i++)
		srunner_add_suite(runner, suites[i]());
	srunner_run_all(runner, CK_ENV);
	int failed = srunner_ntests_failed(runner);

	srunner_free(runner);
	return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

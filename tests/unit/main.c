#include <stdio.h>
#include <stdlib.h>

#include "suites.h"
#include "util/json.h"

static SRunner *runner;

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

void register_suite(Suite *(*make)(void))
{
	if (runner)
		srunner_add_suite(runner, make());
	else
		runner = srunner_create(make());
}

int main(void)
{
	json_init();
	printf("LCDD_SEED=%u\n", base_seed());
	srunner_run_all(runner, CK_ENV);
	int failed = srunner_ntests_failed(runner);

	srunner_free(runner);
	return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

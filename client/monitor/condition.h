/* What `when` says: comparisons, joined by not, and, or. */
#pragma once

#include "monitor/names.h"

/* A zeroed one always holds. */
struct condition {
	struct comparison *comparisons;
	size_t count;
};

/*
 * IS_UNKNOWN is for an answer that depends on a value which is missing, or not read yet. In this
 * order, "and" gives the lesser of two, and "or" the greater.
 */
enum truth { IS_FALSE, IS_UNKNOWN, IS_TRUE };

/* Has its values read. The condition is to be freed even after a failure. */
bool condition_parse(struct condition *condition, const char *text, struct monitor_config *config,
		     struct error *error);
enum truth condition_truth(const struct condition *condition);

/* Whether it has values, and none of them is missing. */
bool condition_has_all_values(const struct condition *condition);

void condition_free(struct condition *condition);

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

enum { NO_TIME = -1 };

/*
 * The seconds since midnight of 7:00, 07:00:30, 7:00 pm or 7pm. If `value` is the built-in time,
 * 7, 7.30 and 7h30 are times too.
 */
int parse_time_of_day(const char *text, const struct value *value);

/* Has its values read. The condition is to be freed even after a mistake. */
void condition_read(struct condition *condition, struct monitor_config *config,
		    struct entries *entries, int key);
enum truth condition_truth(const struct condition *condition);

/* Whether it has values, and none of them is missing. */
bool condition_has_all_values(const struct condition *condition);

void condition_free(struct condition *condition);

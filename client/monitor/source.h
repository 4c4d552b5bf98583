/* Keeps the values up to date: when to read each, how long to wait, and what to log. */
#pragma once

#include "monitor/config.h"

struct sources {
	struct source *list;
	size_t count;
};

/* Reads each value that is used, for as long as the loop runs. Only one set may be started. */
void sources_start(struct sources *sources, const struct monitor_config *config);
void sources_stop(struct sources *sources);

/* How long after the start all first readings will have succeeded or failed; 0 once they have. */
int64_t sources_longest_wait(const struct sources *sources);

/* Whether a result could come at any moment. Commands with every = line do not count. */
bool sources_are_reading(const struct sources *sources);

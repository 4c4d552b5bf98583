/* The schedule of software PWM for one line. It reads no clock. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct dimmer {
	int64_t period;
	int64_t width; /* how long the line is lit in each period */
	bool lit;
	int64_t next_edge; /* NEVER at 0 % and 100 % */
};

/* A pulse that is under way keeps its length. */
void dimmer_set(struct dimmer *dimmer, int frequency, uint32_t duty, int64_t now);

/* The line was switched over at `now`. */
void dimmer_toggled(struct dimmer *dimmer, int64_t now);

#include "hardware/light/dimmer.h"

#include "hardware/light/output.h"
#include "util/clock.h"

void dimmer_set(struct dimmer *dimmer, int frequency, uint32_t duty, int64_t now)
{
	dimmer->period = SECOND / frequency;
	dimmer->width = duty_steps(duty, dimmer->period);
	if (dimmer->width == 0 || dimmer->width == dimmer->period) {
		dimmer->lit = dimmer->width;
		dimmer->next_edge = NEVER;
	} else if (dimmer->next_edge == NEVER) {
		dimmer->next_edge = now;
	}
}

/*
 * A pulse is timed from its real start, so a late wake-up shifts it and does not shorten it.
 * Shorter gaps then bring the pulses back onto a common grid, where all lines rise in one wake-up.
 */
void dimmer_toggled(struct dimmer *dimmer, int64_t now)
{
	int64_t period = dimmer->period;

	dimmer->lit = !dimmer->lit;
	if (dimmer->lit) {
		dimmer->next_edge = now + dimmer->width;
		return;
	}
	int64_t gap = period - dimmer->width, due = dimmer->next_edge + gap;

	dimmer->next_edge = MAX(due / period * period, due - gap / 2);
}

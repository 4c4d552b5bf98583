#pragma once

#include <ev.h>

#include "util/clock.h"

/* Sets the timer for a time on the monotonic clock, or stops it for NEVER. */
static inline void timer_set(struct ev_loop *loop, ev_timer *timer, int64_t deadline)
{
	ev_timer_stop(loop, timer);
	if (deadline == NEVER)
		return;
	int64_t delay = deadline - clock_now();

	ev_now_update(loop);
	ev_timer_set(timer, delay > 0 ? to_seconds(delay) : 0, 0);
	ev_timer_start(loop, timer);
}

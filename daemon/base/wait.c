#include "base/wait.h"

#include "util/clock.h"

#define LONGEST_SPIN (200 * MICROSECOND)

/* Below this, going to sleep costs as much processor time as spinning. */
#define SHORTEST_SLEEP (20 * MICROSECOND)

static _Thread_local bool prefers_sleep;

void wait_prefer_sleep(bool prefer)
{
	prefers_sleep = prefer;
}

void wait_until(int64_t deadline)
{
	for (int64_t now; (now = clock_now()) < deadline;) {
		if (deadline - now > (prefers_sleep ? SHORTEST_SLEEP : LONGEST_SPIN)) {
			struct timespec until = to_timespec(deadline);

			clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
		}
	}
}

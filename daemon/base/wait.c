#include "base/wait.h"

#include "util/clock.h"

#define LONGEST_SPIN (200 * MICROSECOND)

void wait_until(int64_t deadline)
{
	for (int64_t now; (now = clock_now()) < deadline;) {
		if (deadline - now > LONGEST_SPIN) {
			struct timespec until = to_timespec(deadline);

			clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
		}
	}
}

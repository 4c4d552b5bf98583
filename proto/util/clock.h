/* Times and durations are nanoseconds in an int64_t. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <time.h>

#define MICROSECOND INT64_C(1000)
#define MILLISECOND INT64_C(1000000)
#define SECOND INT64_C(1000000000)
#define NEVER INT64_MAX

/* As strftime does, in the local time zone. False, and "", if that gives no text or too much. */
bool format_time(char *text, size_t size, const char *format, time_t time);

static inline int64_t clock_read(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return now.tv_sec * SECOND + now.tv_nsec;
}

static inline int64_t clock_now(void)
{
	return clock_read(CLOCK_MONOTONIC);
}

static inline struct timespec to_timespec(int64_t time)
{
	return (struct timespec){ .tv_sec = (time_t)(time / SECOND),
				  .tv_nsec = (long)(time % SECOND) };
}

static inline double to_seconds(int64_t duration)
{
	return (double)duration / SECOND;
}

static inline int64_t from_seconds(double seconds)
{
	return (int64_t)(seconds * SECOND + 0.5);
}

#include "util/clock.h"

/* The format is the user's by design, and strftime takes no arguments by it. */
#pragma GCC diagnostic ignored "-Wformat-nonliteral"

bool format_time(char *text, size_t size, const char *format, time_t time)
{
	struct tm local;
	bool fits = localtime_r(&time, &local) && strftime(text, size, format, &local);

	if (!fits)
		*text = '\0';
	return fits;
}

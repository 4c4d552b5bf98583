/* A formatted line as a value, for a part of a message. */
#pragma once

#include "util/basics.h"

struct text {
	char text[1024];
};

/* What does not fit is cut off. Control characters and stray bytes become "?". */
struct text text_of(const char *format, ...) PRINTF_LIKE(1, 2);

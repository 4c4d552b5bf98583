#pragma once

#include "util/error.h"

/*
 * Reads the start of a file such as those of /proc and /sys, without the newline at its end. After
 * a failure `text` is empty. `error` may be NULL.
 */
bool read_small_file(char *text, size_t size, struct error *error, const char *path_format, ...)
	PRINTF_LIKE(4, 5);

/*
 * From the bytes of arguments and standard input to UTF-8. What is valid UTF-8 is taken as that.
 * Anything else is in the locale's character set or, if that is UTF-8 or ASCII, in Windows-1252.
 */
#pragma once

#include <iconv.h>

#include "util/buffer.h"

/* A zeroed converter is a new one. */
struct converter {
	struct buffer held; /* the start of a character whose end has not come yet */
	bool uses_locale;
	iconv_t from_locale;
};

/* Converts `held`, to which the caller adds. Warns once if it had to guess Windows-1252. */
void converter_run(struct converter *converter, bool is_last, struct buffer *out);
void converter_free(struct converter *converter);

/* The same for a text at once. If it `is_cut`, half a character at its end is dropped. */
void charset_convert(const char *text, bool is_cut, struct buffer *out);

#include "util/error.h"

#include <stdio.h>

#include "util/utf8.h"

void error_set(struct error *error, enum error_code code, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	format_printable(error->message, sizeof error->message, format, arguments);
	va_end(arguments);
	error->code = code;
}

void error_prefix(struct error *error, const char *format, ...)
{
	struct error cause = *error;
	char place[ERROR_MESSAGE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(place, sizeof place, format, arguments);
	va_end(arguments);
	error_set(error, cause.code, "%s%s", place, cause.message);
}

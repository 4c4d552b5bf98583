#include "cli/messages.h"

#include <stdio.h>

#include "util/error.h"
#include "util/utf8.h"

void log_notice(const char *format, ...)
{
	char line[2 * ERROR_MESSAGE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	format_printable(line, sizeof line, format, arguments);
	va_end(arguments);
	fprintf(stderr, "lcdctl: %s\n", line);
}

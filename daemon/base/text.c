#include "base/text.h"

#include "util/utf8.h"

struct text text_of(const char *format, ...)
{
	struct text result;
	va_list arguments;

	va_start(arguments, format);
	format_printable(result.text, sizeof result.text, format, arguments);
	va_end(arguments);
	return result;
}

#include "base/log.h"

#include <stdarg.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/utf8.h"

static bool stderr_is_journal(void)
{
	const char *journal = getenv("JOURNAL_STREAM");
	struct stat status;
	char identity[48];

	if (!journal || fstat(STDERR_FILENO, &status) < 0)
		return false;
	snprintf(identity, sizeof identity, "%llu:%llu", (unsigned long long)status.st_dev,
		 (unsigned long long)status.st_ino);
	return equal(journal, identity);
}

void log_line(int priority, const char *format, ...)
{
	char line[1024];
	va_list arguments;

	va_start(arguments, format);
	format_printable(line, sizeof line, format, arguments);
	va_end(arguments);
	if (stderr_is_journal())
		dprintf(STDERR_FILENO, "<%d>%s\n", priority, line);
	else
		dprintf(STDERR_FILENO, "%s\n", line);
}

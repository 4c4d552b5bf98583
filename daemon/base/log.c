#include "base/log.h"

#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static bool stderr_is_journal(void)
{
	const char *journal = getenv("JOURNAL_STREAM");
	struct stat status;

	return journal && fstat(STDERR_FILENO, &status) == 0 &&
	       equal(journal, text_of("%llu:%llu", (unsigned long long)status.st_dev,
				      (unsigned long long)status.st_ino)
				      .text);
}

void log_text(int priority, const char *line)
{
	if (stderr_is_journal())
		dprintf(STDERR_FILENO, "<%d>%s\n", priority, line);
	else
		dprintf(STDERR_FILENO, "%s\n", line);
}

#include "hardware/host/sysfs.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <unistd.h>

#include "hardware/host/access.h"

bool sysfs_read_number(const char *directory, const char *name, long long *value,
		       struct error *error)
{
	char text[32];
	bool done = read_small_file(text, sizeof text, error, "%s/%s", directory, name);

	*value = strtoll(text, NULL, 10);
	return done;
}

bool sysfs_write(const char *directory, const char *name, const char *value, struct error *error)
{
	char path[SYSFS_PATH_SIZE + 32];

	snprintf(path, sizeof path, "%s/%s", directory, name);
	int fd = open(path, O_WRONLY | O_CLOEXEC | O_NONBLOCK);
	bool done = fd >= 0 && write(fd, value, strlen(value)) >= 0;
	int cause = errno;

	if (fd >= 0)
		close(fd);
	if (!done)
		explain_access(error, path, cause);
	errno = cause;
	return done;
}

bool sysfs_write_number(const char *directory, const char *name, long long value,
			struct error *error)
{
	char text[32];

	snprintf(text, sizeof text, "%lld", value);
	return sysfs_write(directory, name, text, error);
}

bool any_file_matches(const char *format, ...)
{
	char pattern[SYSFS_PATH_SIZE];
	va_list arguments;
	glob_t paths;

	va_start(arguments, format);
	vsnprintf(pattern, sizeof pattern, format, arguments);
	va_end(arguments);
	if (glob(pattern, 0, NULL, &paths) != 0)
		return false;
	globfree(&paths);
	return true;
}

#include "util/small_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <unistd.h>

bool read_small_file(char *text, size_t size, struct error *error, const char *path_format, ...)
{
	char path[PATH_MAX];
	va_list arguments;

	va_start(arguments, path_format);
	vsnprintf(path, sizeof path, path_format, arguments);
	va_end(arguments);
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	ssize_t count = fd < 0 ? -1 : read(fd, text, size - 1);

	if (count < 0 && error)
		error_set(error, ERROR_NOT_FOUND, "cannot read %s: %s", path, strerror(errno));
	if (fd >= 0)
		close(fd);
	text[count > 0 ? count - (text[count - 1] == '\n') : 0] = '\0';
	return count >= 0;
}

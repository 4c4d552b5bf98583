#include "hardware/host/sysfs.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "hardware/host/access.h"

/* Reads into `in` if there is one, else writes `out`. */
static ssize_t transfer(const char *directory, const char *name, char *in, const char *out,
			size_t size, struct error *error)
{
	char path[SYSFS_PATH_SIZE + 32];
	ssize_t count = -1;

	snprintf(path, sizeof path, "%s/%s", directory, name);
	int fd = open(path, (in ? O_RDONLY : O_WRONLY) | O_CLOEXEC | O_NONBLOCK);

	if (fd >= 0)
		count = in ? read(fd, in, size) : write(fd, out, size);
	int cause = errno;

	if (fd >= 0)
		close(fd);
	if (count < 0)
		explain_access(error, path, cause);
	errno = cause;
	return count;
}

bool sysfs_read(const char *directory, const char *name, char *value, size_t size,
		struct error *error)
{
	ssize_t count = transfer(directory, name, value, NULL, size - 1, error);

	value[MAX(count, 0)] = '\0';
	value[strcspn(value, "\n")] = '\0';
	return count >= 0;
}

bool sysfs_read_number(const char *directory, const char *name, long long *value,
		       struct error *error)
{
	char text[32];
	bool done = sysfs_read(directory, name, text, sizeof text, error);

	*value = done ? strtoll(text, NULL, 10) : 0;
	return done;
}

bool sysfs_write(const char *directory, const char *name, const char *value, struct error *error)
{
	return transfer(directory, name, NULL, value, strlen(value), error) >= 0;
}

bool sysfs_write_number(const char *directory, const char *name, long long value,
			struct error *error)
{
	char text[32];

	snprintf(text, sizeof text, "%lld", value);
	return sysfs_write(directory, name, text, error);
}

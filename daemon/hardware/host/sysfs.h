/* The attributes of one sysfs directory. After a failed write, errno tells the cause too. */
#pragma once

#include "util/small_file.h"

enum { SYSFS_PATH_SIZE = 160 };

bool sysfs_read_number(const char *directory, const char *name, long long *value,
		       struct error *error);
bool sysfs_write(const char *directory, const char *name, const char *value, struct error *error);
bool sysfs_write_number(const char *directory, const char *name, long long value,
			struct error *error);

/* The format gives a pattern for glob(3). */
bool any_file_matches(const char *format, ...) PRINTF_LIKE(1, 2);

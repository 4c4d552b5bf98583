#pragma once

#include "util/error.h"

/*
 * Says why a device or sysfs file could not be used, and for a permission, which group to join.
 * Returns false, as fail() does.
 */
bool explain_access(struct error *error, const char *path, int cause);

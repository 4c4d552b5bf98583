/* A value's reading as a row shows it. */
#pragma once

#include "monitor/value.h"

#define MISSING_TEXT "--"

enum { AS_READ = -1 }; /* for a number of decimals */

/* With NO_UNIT, a built-in value has its own. */
void value_format(const struct value *value, enum unit unit, int decimals, struct buffer *out);

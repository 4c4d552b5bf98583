/* Tables that say which member of a struct holds which parameter. */
#pragma once

#include <stddef.h>

#include "base/arguments.h"

/* A table of these ends with P_NONE. In a set of its fields, the first is the lowest bit. */
struct field {
	enum param param;
	size_t offset, size;
	union value null; /* what the member holds when the parameter is null */
};

#define FIELD(param, type, member) param, offsetof(type, member), sizeof(((type *)0)->member)

/* Stores the arguments that are given in `object`, and returns the set of those fields. */
unsigned fields_store(const struct field *fields, void *object, const struct arguments *arguments);

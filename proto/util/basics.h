#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define CLAMP(value, low, high) MIN(MAX(value, low), high)
#define CONTAINER_OF(pointer, type, member) \
	((type *)(void *)(((char *)(pointer)) - offsetof(type, member)))
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

/*
 * The protocol's limits bound every allocation, so a failed one means that the machine is out of
 * memory, and a restart from the saved state is the best that can follow.
 */
static inline void *must(void *allocation)
{
	if (!allocation)
		abort();
	return allocation;
}

static inline bool equal(const char *a, const char *b)
{
	return strcmp(a, b) == 0;
}

/* For structs that were zeroed before they were filled in. */
static inline bool same_bytes(const void *a, const void *b, size_t size)
{
	return memcmp(a, b, size) == 0;
}

static inline bool starts_with(const char *text, const char *prefix)
{
	return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* Copies what fits, and tells whether all of it did. */
static inline bool copy_string(char *to, size_t size, const char *from)
{
	size_t length = strnlen(from, size - 1);

	memcpy(to, from, length);
	to[length] = '\0';
	return from[length] == '\0';
}

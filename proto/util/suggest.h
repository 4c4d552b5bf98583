/* Finds the known name that is nearest to a mistyped one, and lists names for messages. */
#pragma once

#include <stddef.h>

struct suggestion {
	const char *typed;
	const char *nearest; /* NULL until a name has been considered */
	size_t distance;
};

void suggestion_consider(struct suggestion *suggestion, const char *name);

struct word_list {
	char text[200];
};

/* "a, b or c", from words that end with NULL. */
struct word_list list_words(const char *const *words);

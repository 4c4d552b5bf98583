/* Finds the known name that is nearest to a mistyped one, and lists names for messages. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

struct suggestion {
	const char *typed;
	const char *nearest; /* NULL until a name has been considered */
	size_t distance;
};

void suggestion_consider(struct suggestion *suggestion, const char *name);

/* Whether `nearest` is so like what was typed that it may have been meant. */
bool suggestion_is_near(const struct suggestion *suggestion);

struct suggestion_text {
	char text[100];
};

/* "; the nearest is " and the name between `before` and `after`; empty if nothing is near. */
struct suggestion_text suggestion_text(const struct suggestion *suggestion, const char *before,
				       const char *after);

struct word_list {
	char text[200];
};

/* "a, b or c", from words that end with NULL. */
struct word_list list_words(const char *const *words);

enum { SIMPLE_NAME_SIZE = 32 };

/* The name of a product in lower case, without blanks, dashes or dots, and with × and * as x. */
void simplify_name(const char *text, char name[SIMPLE_NAME_SIZE]);
bool same_name(const char *a, const char *b);

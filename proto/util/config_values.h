/* The value of a key as its type. One that is not given, or is a mistake, yields `otherwise`. */
#pragma once

#include "util/config_file.h"

/* Records the mistake, with the `forms` that the value may have. */
void wrong_value(struct entries *entries, int key, const char *forms);

bool boolean_value(struct entries *entries, int key, bool otherwise);
int word_value(struct entries *entries, int key, const char *const *words, int otherwise);

struct range {
	double min, max;
	const char *unit; /* which the value may carry */
};

double number_value(struct entries *entries, int key, struct range range, double otherwise);
int64_t duration_value(struct entries *entries, int key, int64_t otherwise);

/* The same, with NEVER for "off". */
int64_t interval_value(struct entries *entries, int key, int64_t otherwise);

/* Leaves `text` as it is if the key is not given. */
void text_value(struct entries *entries, int key, char *text, size_t size);

bool is_off(const char *value);

enum { LIST_MAX = 16, ITEM_SIZE = 64 };

struct list {
	int count; /* can be more than are stored */
	char items[LIST_MAX][ITEM_SIZE];
};

/* Split at commas and blanks. */
struct list list_value(const struct entries *entries, int key);

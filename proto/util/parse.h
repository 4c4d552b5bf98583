/* Values as people type them. Each parser takes the whole text, and stores only on success. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define BOOLEAN_FORMS "yes or no (also on, off, true, false, 1, 0)"
#define DURATION_FORMS "a time such as 500ms, 10s, 2m or 1h"

bool parse_boolean(const char *text, bool *value);

/* "12", "-0.5", "1e3", "0,5". Not "1,000", which could be either one or a thousand. */
bool parse_number(const char *text, double *value);

/* A number that may be followed by `unit`, in any letter case. */
bool parse_quantity(const char *text, const char *unit, double *value);

/* Decimal, or hexadecimal after 0x. */
bool parse_integer(const char *text, int low, int high, int *value);

/* "500ms", "1.5 s", "2m", "1h", or bare seconds. */
bool parse_duration(const char *text, double *seconds);

/* The index of `text` in `words`, which ends with NULL, in any letter case; or -1. */
int parse_word(const char *text, const char *const *words);

/*
 * If `text` is in quotes, ends it at the closing one and returns what is inside; else NULL. Only a
 * comment that begins with one of `comment_signs` may follow. Curly quotes count, since word
 * processors put them in.
 */
char *unquote(char *text, const char *comment_signs);

/* For qsort and tsearch, of pointers to names or of structs that begin with one. */
int compare_names(const void *a, const void *b);

/* A name that is twice among them, or NULL. It sorts them. */
const char *find_repeated(const char **names, size_t count);

struct number_text {
	char text[32];
};

/* With 15 digits, which hides the errors of rounding, or with all of a whole number up to 2^53. */
struct number_text number_text(double number);

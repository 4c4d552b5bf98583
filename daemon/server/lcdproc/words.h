/* Splits a line of LCDproc's protocol. */
#pragma once

#include <stdbool.h>

enum { MOST_WORDS = 39 };

struct words {
	int count;
	char *at[MOST_WORDS];
};

/* Works in place. Fails on an open quote, a backslash at the end, or too many words. */
bool split_words(char *line, struct words *words);

/* As LCDd reads numbers: "1.5" is 1. Huge ones are capped, so that no sum of a few overflows. */
bool word_to_number(const char *word, int *number);

#include "util/suggest.h"

#include <ctype.h>
#include <stdio.h>

#include "util/basics.h"

enum { LONGEST = 32 };

static bool alike(char a, char b)
{
	return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, replacements, and swaps of neighbours. */
static size_t edit_distance(const char *a, const char *b)
{
	size_t a_length = strnlen(a, LONGEST), b_length = strnlen(b, LONGEST);
	size_t edits[LONGEST + 1][LONGEST + 1];

	for (size_t i = 0; i <= a_length; i++) {
		for (size_t j = 0; j <= b_length; j++) {
			if (i == 0 || j == 0) {
				edits[i][j] = i + j;
				continue;
			}
			size_t fewest = MIN(edits[i - 1][j], edits[i][j - 1]) + 1;

			fewest = MIN(fewest, edits[i - 1][j - 1] + !alike(a[i - 1], b[j - 1]));
			if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) &&
			    alike(a[i - 2], b[j - 1]))
				fewest = MIN(fewest, edits[i - 2][j - 2] + 1);
			edits[i][j] = fewest;
		}
	}
	return edits[a_length][b_length];
}

void suggestion_consider(struct suggestion *suggestion, const char *name)
{
	const char *typed = suggestion->typed;
	size_t distance = edit_distance(typed, name);

	/* "oscillator" is many edits from "oscillator_khz", yet plainly means it. */
	if (strlen(typed) > 2 && strcasestr(name, typed))
		distance = MIN(distance, 1);
	if (!suggestion->nearest || distance < suggestion->distance) {
		suggestion->nearest = name;
		suggestion->distance = distance;
	}
}

struct word_list list_words(const char *const *words)
{
	struct word_list list = { "" };

	for (size_t i = 0; words[i]; i++) {
		size_t used = strlen(list.text);
		const char *separator = words[i + 1] ? ", " : " or ";

		snprintf(list.text + used, sizeof list.text - used, "%s%s", i ? separator : "",
			 words[i]);
	}
	return list;
}

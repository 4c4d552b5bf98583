#include "util/suggest.h"

#include <ctype.h>
#include <stdio.h>

#include "util/utf8.h"

enum { LONGEST = 32, MOST_EDITS = 3 };

static bool alike(char a, char b)
{
	return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, replacements, and swaps of neighbours. */
static size_t edit_distance(const char *a, const char *b)
{
	size_t a_length = strnlen(a, LONGEST), b_length = strnlen(b, LONGEST);
	uint8_t edits[LONGEST + 1][LONGEST + 1];

	for (size_t i = 0; i <= a_length; i++) {
		for (size_t j = 0; j <= b_length; j++) {
			if (i == 0 || j == 0) {
				edits[i][j] = (uint8_t)(i + j);
				continue;
			}
			int fewest = MIN(edits[i - 1][j], edits[i][j - 1]) + 1;

			fewest = MIN(fewest, edits[i - 1][j - 1] + !alike(a[i - 1], b[j - 1]));
			if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) &&
			    alike(a[i - 2], b[j - 1]))
				fewest = MIN(fewest, edits[i - 2][j - 2] + 1);
			edits[i][j] = (uint8_t)fewest;
		}
	}
	return edits[a_length][b_length];
}

void suggestion_consider(struct suggestion *suggestion, const char *name)
{
	const char *typed = suggestion->typed;
	size_t distance = edit_distance(typed, name);

	/* Part of a name is always near, as "oscillator" is to "oscillator_khz". */
	if ((strlen(typed) > 2 && strcasestr(name, typed)) ||
	    (strlen(name) > 3 && strncasecmp(typed, name, strlen(name)) == 0))
		distance = MIN(distance, 1);
	if (!suggestion->nearest || distance < suggestion->distance) {
		suggestion->nearest = name;
		suggestion->distance = distance;
	}
}

/* One edit is allowed for each three letters, and at least one. */
bool suggestion_is_near(const struct suggestion *suggestion)
{
	size_t length = strnlen(suggestion->typed, LONGEST);

	return suggestion->nearest && suggestion->distance < length &&
	       suggestion->distance <= CLAMP(length / 3, 1, MOST_EDITS);
}

struct suggestion_text suggestion_text(const struct suggestion *suggestion, const char *before,
				       const char *after)
{
	struct suggestion_text clause = { "" };

	if (suggestion_is_near(suggestion))
		snprintf(clause.text, sizeof clause.text, "; the nearest is %s%s%s", before,
			 suggestion->nearest, after);
	return clause;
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

void simplify_name(const char *text, char name[SIMPLE_NAME_SIZE])
{
	size_t length = 0;

	while (*text && length < SIMPLE_NAME_SIZE - 1) {
		uint32_t character = utf8_next(&text);

		if (character == U'×' || character == '*')
			name[length++] = 'x';
		else if (character >= 0x80)
			name[length++] = '?';
		else if (!strchr(" -_.", (int)character))
			name[length++] = (char)tolower((int)character);
	}
	name[length] = '\0';
}

bool same_name(const char *a, const char *b)
{
	char simple_a[SIMPLE_NAME_SIZE], simple_b[SIMPLE_NAME_SIZE];

	simplify_name(a, simple_a);
	simplify_name(b, simple_b);
	return equal(simple_a, simple_b);
}

/* Something that rows can show: where it comes from, and its latest reading. */
#pragma once

#include "monitor/builtins.h"
#include "util/buffer.h"

#define MISSING_TEXT "--"

enum {
	LONGEST_LINE = 1024,
	LONGEST_JSON = 256 * 1024,
	AS_READ = -1, /* for a number of decimals */
};

struct value {
	char *name; /* with its argument, as in disk:/home */

	/* It has one of these. */
	const struct builtin *builtin;
	const char *file, *command;

	const char *json;
	int64_t every, timeout;
	bool every_line;
	double scale, min, max; /* NAN where none is given */
	bool used, used_as_number, used_in_graph;

	bool present;
	struct buffer text;
	double number; /* NAN if the text is not a number */
	double history[MAX_COLS];
	int history_count;
	bool changed; /* since the screens were last laid out */
};

/* Takes what a file or a command gave. On failure the value is left as it was. */
bool value_parse(struct value *value, const char *output, struct error *error);

void value_set(struct value *value, const char *text, double number);
void value_set_missing(struct value *value);

/* How much of its source's output the value looks at. */
size_t value_output_limit(const struct value *value);

void value_format(const struct value *value, int decimals, struct buffer *out);

/* Appends a line's characters as the daemon reads them, so without escape sequences. */
void append_visible(struct buffer *out, const char *text, size_t limit);
int count_characters(const char *text);

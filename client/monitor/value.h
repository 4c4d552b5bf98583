/* Something that rows can show: where it comes from, and its latest reading. */
#pragma once

#include <regex.h>

#include "monitor/builtins.h"
#include "util/buffer.h"

enum { LONGEST_LINE = 1024, LONGEST_OUTPUT = 256 * 1024 };

/* An end of a value's bars and graphs. */
struct limit {
	double number;	     /* NAN if there is none */
	struct value *value; /* if not NULL, this has the number */
};

struct value {
	char *name;		 /* with its argument or its field, as in disk:/home */
	struct entries *section; /* NULL if the file has none for it */

	/* It has one of these. */
	const struct builtin *builtin;
	const char *file, *command;
	struct value *from;

	const char *field; /* of the whole output of `from` */
	const char *json;
	regex_t *match;
	int64_t every, timeout, keep;
	bool every_line;
	double scale, offset, lowest_valid, highest_valid; /* NAN where none is given */
	struct limit min, max;

	bool is_read; /* it is used, or one of its fields is */
	bool used, used_as_number, used_as_time, used_in_graph;
	struct value *dependents, *next_dependent; /* the values that are read from this one */

	bool present;
	struct buffer text;
	double number;	     /* NAN if the text has none */
	bool number_in_text; /* the text has more than the number, as in temp=48.3'C */
	double history[MAX_COLS];
	int history_count;
	bool changed; /* since the screens were last laid out */

	bool is_failing;      /* the latest reading has failed; `keep` may let it be present */
	int64_t expires;      /* when the reading runs out, by `keep` or by a line's `timeout` */
	struct error problem; /* with the latest reading, for the log; "" if there is none */
	int64_t quiet_until;  /* problems before this time are not logged */
};

/* Has the value read, with all that it needs. */
void value_use(struct value *value);

/* The same, where a number is needed. Fails for a built-in value that never has one. */
bool value_use_as_number(struct value *value, struct error *error);

/* Whether more than the first line of its source's output counts. */
bool value_needs_whole_output(const struct value *value);
size_t value_output_limit(const struct value *value);

void value_set(struct value *value, const char *text, double number);
void value_set_missing(struct value *value);

/* Appends a line's characters as the daemon reads them, so without escape sequences. */
void append_visible(struct buffer *out, const char *text, size_t limit);
int count_characters(const char *text);

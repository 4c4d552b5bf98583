/* The two small languages of a screen: its rows, and its condition. */
#pragma once

#include "monitor/value.h"

/* Finds the value of that name, or makes it if it is built in, and marks it as used. */
struct lookup {
	struct value *(*find)(void *context, const char *name, struct error *error);
	void *context;
};

enum part_type { PART_TEXT, PART_VALUE, PART_GAP, PART_BAR, PART_GRAPH };

struct part {
	enum part_type type;
	char *text;
	struct value *value;
	int width, decimals;
};

/* Of gaps, bars and graphs in one row. */
enum { MOST_FILLERS = 8 };

struct row {
	struct part *parts;
	int count, filler_count;
};

/* Adds to the row. After a mistake, `*rest` is where to go on, to find the next. */
bool row_parse(struct row *row, const char **rest, struct lookup lookup, struct error *error);
void row_free(struct row *row);

enum { IF_LESS = 1, IF_EQUAL = 2, IF_GREATER = 4 };

struct condition {
	struct value *value; /* NULL if it always holds */
	unsigned holds_if;   /* 0 for a value alone */
	char *text;
	double number; /* NAN to compare with the text */
};

/* The condition is to be freed even after a failure. */
bool condition_parse(struct condition *condition, const char *text, struct lookup lookup,
		     struct error *error);
bool condition_holds(const struct condition *condition);
void condition_free(struct condition *condition);

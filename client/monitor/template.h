/* A row of a screen: texts, values with their formats, and what fills the spare cells. */
#pragma once

#include "monitor/format.h"
#include "monitor/names.h"

enum part_type { PART_TEXT, PART_VALUE, PART_BIG, PART_GAP, PART_BAR, PART_GRAPH };

struct part {
	enum part_type type;
	char *text;
	struct value *value;
	enum unit unit;
	int width, decimals;
};

/* Of big values, gaps, bars and graphs in one row. */
enum { MOST_FILLERS = 8 };

struct row {
	struct part *parts;
	int count, filler_count;
	bool is_given; /* even if it is empty; big digits above it end there */
	bool has_big;
};

/* Adds to the row. After a mistake, `*rest` is where to go on, to find the next. */
bool row_parse(struct row *row, const char **rest, struct monitor_config *config,
	       struct error *error);
void row_free(struct row *row);

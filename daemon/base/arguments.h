/* The values of parameters, once they have been checked against the table in params.h. */
#pragma once

#include <stdint.h>

#include "params.h"
#include "protocol.h"
#include "util/color.h"

/* The time "auto". */
enum { TIME_AUTO = -1 };

struct numbers {
	const double *at;
	int count;
};

/* The parameter's kind tells which member holds the value. */
union value {
	struct numbers numbers; /* first, as the largest, so that { 0 } clears all */
	const char *text;
	int integer;	/* also the index of a word */
	unsigned words; /* a bit for each */
	double number;
	int64_t time;
	bool boolean;
	struct color color;
	struct cJSON *json; /* dots and objects, for their method to read */
};

/* Text and JSON point into the request. What is not given, or is null, is zero. */
struct arguments {
	bool given[PARAM_COUNT], is_null[PARAM_COUNT];
	union value of[PARAM_COUNT];
	double numbers[MAX_COLS]; /* the last of a list of numbers; no panel shows more */
};

/* A request's parameters, checked against the table in params.h. */
#pragma once

#include "params.h"
#include "util/error.h"
#include "util/json.h"

/* The time "auto". */
enum { TIME_AUTO = -1 };

struct signature {
	const char *name; /* for messages */
	uint64_t allowed, required;
};

struct size {
	int cols, rows;
};

/* Text and JSON point into the request. */
struct arguments {
	uint64_t given, nulls; /* the latter are given too, and have no value */
	union {
		const char *text;
		int integer; /* also the index of a word */
		double number;
		int64_t time;
		bool boolean;
		cJSON *json;
	} of[PARAM_COUNT];
};

/* `object` may be NULL. Rows and columns must lie on a panel of `size`. */
bool arguments_parse(struct arguments *arguments, cJSON *object, struct signature signature,
		     struct size size, struct error *error);

/* For the members of a compound parameter. They name `param` when they refuse. */
bool read_number(const cJSON *item, enum param param, double min, double max, double *number,
		 struct error *error);
bool read_word(const cJSON *item, enum param param, int *index, struct error *error);

/* For "...; this is " in messages. */
struct quotation {
	char text[64];
};

struct quotation quote(const cJSON *item);

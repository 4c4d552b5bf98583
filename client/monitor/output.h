/* Picks a value's text from what its source gave: by a field, a JSON path or an expression. */
#pragma once

#include "monitor/value.h"
#include "util/json.h"

struct output {
	const char *text;
	double number;	 /* NAN unless it is known apart from the text, as for uptime */
	int64_t expires; /* for the readings that are taken from it */
	bool is_line;	 /* of a command with every = line */
	bool is_cut;	 /* at LONGEST_OUTPUT */
	bool is_parsed;
	cJSON *json; /* parsed once, when a value first needs it; the owner deletes it */
};

struct piece {
	struct buffer text;
	double number; /* as in an output */
};

enum finding { FOUND, LACKING, UNUSABLE };

/* Sets `error` only for UNUSABLE, since most lines of a stream lack most fields. */
enum finding output_pick(struct output *output, const struct value *value, struct piece *piece,
			 struct error *error);
void output_explain_lack(const struct output *output, const struct value *value,
			 struct error *error);

/* What a reading does to its value, and to the fields and values that come from that. */
#pragma once

#include "monitor/value.h"

/* What a file or a command gave; with every = line, one line of it. */
void update_from_output(struct value *value, const char *text, bool is_cut, int64_t now);
void update_from_sample(struct value *value, const struct sample *sample, int64_t now);

/* The source gave nothing. */
void update_from_failure(struct value *value, const struct error *error, int64_t now);

/* Ends a reading whose time is up. Does nothing before `value->expires`. */
void update_if_expired(struct value *value, int64_t now);

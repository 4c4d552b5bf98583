/*
 * Reads a file or a built-in value. What could block, such as a 1-Wire sensor or a disk on the
 * network, is read in a thread that lasts for that one reading.
 */
#pragma once

#include <ev.h>

#include "monitor/value.h"

struct reader;

/* Each thread signals `done` at its end, so that must last for as long as the process. */
struct reader *reader_new(const struct value *value, ev_async *done);

/* Does not wait for a thread that is still reading. Takes NULL. */
void reader_free(struct reader *reader);

/* The reading before must have ended. */
void reader_start(struct reader *reader, int64_t now);

struct reading {
	bool failed;
	struct error error;
	struct buffer output; /* of a file */
	struct sample sample; /* of a built-in value */
};

/* NULL while a reading is under way. */
const struct reading *reader_result(const struct reader *reader);

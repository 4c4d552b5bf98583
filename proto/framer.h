/*
 * Cuts a byte stream into JSON messages, however it is split. It follows the grammar, so that a
 * broken message is refused at the first wrong byte and takes no other with it.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "util/buffer.h"
#include "util/error.h"

enum framer_event {
	FRAMER_MORE,	/* all bytes are used up */
	FRAMER_MESSAGE, /* `message` holds one, in UTF-8, until the next call */
	FRAMER_ERROR,
};

/* A zeroed framer is a new one. */
struct framer {
	struct buffer message;
	bool was_not_utf8; /* so `message` has its stray bytes as Windows-1252 */
	enum {
		FRAMER_BETWEEN,
		FRAMER_STRAY_LINE,
		FRAMER_DROPPING_LINE,
		FRAMER_TOKENS,
		FRAMER_LITERAL,
		FRAMER_STRING,
		FRAMER_ESCAPE,
		FRAMER_HEX_ESCAPE,
	} state;
	enum { EXPECT_VALUE, EXPECT_KEY, EXPECT_COLON, EXPECT_COMMA } expect;
	char closers[LIMIT_NESTING];
	int depth, hex_digits;
	size_t literal_start;
	bool just_opened;
	bool past_first_column, line_has_text, spans_lines;
	bool after_error, stray_is_indented;
};

/* Reads from `*bytes` up to the next event, and advances it. */
enum framer_event framer_feed(struct framer *framer, const char **bytes, const char *end,
			      struct error *error);

/* The stream has ended. */
enum framer_event framer_finish(struct framer *framer, struct error *error);

/* Gives up the message that is being read, if there is one. */
bool framer_abandon(struct framer *framer);

void framer_free(struct framer *framer);

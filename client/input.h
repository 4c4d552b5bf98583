/* Standard input, a piece at a time, as valid UTF-8. */
#pragma once

#include "charset.h"
#include "link.h"
#include "util/utf8.h"

/* Zeroed at first. */
struct input {
	struct decoder decoder;
	struct converter converter;
	struct buffer text; /* for the reader to consume */
	bool ended;
};

void input_read(struct input *input);
void input_free(struct input *input);

/* Whether the daemon has something to say; if not, input may have come. -1 waits for ever. */
bool input_await(struct input *input, const struct link *link, int milliseconds);

/* While the daemon is away. */
enum { RECONNECT_MILLISECONDS = 200 };

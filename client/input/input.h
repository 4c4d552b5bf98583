/* Standard input, a piece at a time, as valid UTF-8. */
#pragma once

#include "cli/messages.h"
#include "input/charset.h"
#include "util/utf8.h"

/* Zeroed at first. */
struct input {
	bool keeps_bytes; /* `text` gets the bytes as they come, NULs too */
	struct decoder decoder;
	struct converter converter;
	struct buffer text; /* for the reader to consume */
	bool ended;
	int error; /* the errno that ended it, or 0 */
};

void input_read(struct input *input);

/* Frees the input and returns `status`, unless that is DONE and reading has failed. */
enum status input_close(struct input *input, enum status status);

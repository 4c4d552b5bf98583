/*
 * The line that a terminal would show for a stream of UTF-8. Carriage return, backspace and the
 * sequences that erase or move within the line take effect, and all other controls are dropped.
 */
#pragma once

#include "util/buffer.h"
#include "util/character.h"

/* Zeroed at first. */
struct terminal {
	struct buffer line;
	size_t cursor; /* in bytes */
	bool has_text; /* something was written, even if it has been erased since */
	enum escape_state state;
	int parameter; /* of a control sequence; -1 once it is more than one number */
};

/*
 * Reads `*text` up to its end or behind a newline, and tells whether there was one. It then leaves
 * `line` to the caller, who goes on with terminal_next_line. Beyond LIMIT_TEXT bytes, a line grows
 * by one character at most.
 */
bool terminal_feed(struct terminal *terminal, const char **text);
void terminal_next_line(struct terminal *terminal);

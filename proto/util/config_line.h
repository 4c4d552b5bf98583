/* Splits the text of a config file into lines, and each line into its parts. */
#pragma once

#include "util/buffer.h"

#define BLANKS " \t"
#define COMMENT_SIGNS "#;"

enum config_line_kind {
	CONFIG_BLANK,
	CONFIG_COMMENT,
	CONFIG_HEADER,
	CONFIG_ENTRY,
	CONFIG_BROKEN_HEADER,
	CONFIG_BROKEN_ENTRY,
};

/* To begin, set `next` to the text and zero the rest. To end early, free `cleaned`. */
struct config_line {
	const char *next, *start, *end; /* in the text; the line break is from `end` to `next` */
	int number;
	enum config_line_kind kind;
	bool is_not_utf8;
	char *name;	       /* a key, or all that stands between a header's brackets */
	char *value;	       /* all that follows the = or :, with its quotes and its comment */
	struct buffer cleaned; /* holds those two, as UTF-8 without invisible characters */
};

/* False at the end of the text. Lines may end in LF, CR or both. */
bool config_next_line(struct config_line *line);

/* Cuts off the blanks at the end, and returns what follows those at the start. */
char *trim_blanks(char *text);

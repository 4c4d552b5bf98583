/* Changes single lines in the text of an lcdd.conf, and leaves every other byte as it is. */
#pragma once

#include "config/syntax.h"

/* The number of the line that gives `key`, or 0. */
int config_edit_find(const struct buffer *text, enum key key);

/*
 * Replaces the key's value, and keeps its comment. A new key goes behind the others of its section,
 * under `comment` unless that is NULL. False if the text is the same afterwards.
 */
bool config_edit_set(struct buffer *text, enum key key, const char *value, const char *comment);

/* Makes a comment of that line, or of the whole section if it is a header. */
void config_edit_comment_out(struct buffer *text, int number);

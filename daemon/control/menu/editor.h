/* Edits a text, a whole number or an IP address one character at a time. */
#pragma once

#include "control/menu/item.h"
#include "protocol.h"

struct editor {
	uint32_t characters[LIMIT_LABEL + 2]; /* up to the first 0 */
	int cursor;
	const char *complaint; /* why it was not confirmed, until the next key; or NULL */
};

/* With the item's value, and the cursor at its start. */
void editor_load(struct editor *editor, const struct item *item);

/* Turns the character under the cursor up or down. */
void editor_turn(struct editor *editor, const struct item *item, int direction);

/* Both return false if the cursor cannot move. The second goes on to the place behind a text. */
bool editor_move(struct editor *editor, const struct item *item, int direction);
bool editor_advance(struct editor *editor, const struct item *item);

/* Gives the item the new value, or else sets `complaint`. */
bool editor_store(struct editor *editor, struct item *item);

int editor_length(const struct editor *editor);

/* Edits a text, a whole number or an IP address one character at a time. */
#pragma once

#include <wchar.h>

#include "control/menu/item.h"
#include "protocol.h"

struct editor {
	wchar_t characters[LIMIT_LABEL + 2]; /* up to the first 0 */
	int cursor;
	const char *complaint; /* why it was not confirmed, until the next key; or NULL */
};

/* With the item's value, and the cursor at its start. */
void editor_load(struct editor *editor, const struct item *item);

/* Turns the character under the cursor up or down. */
void editor_turn(struct editor *editor, const struct item *item, int direction);

/* Returns false if the cursor cannot move. */
bool editor_move(struct editor *editor, const struct item *item, int direction);

/*
 * Gives the item the new value and returns true, or else sets `complaint`. Without a right key, it
 * only moves the cursor until that has reached the end.
 */
bool editor_enter(struct editor *editor, struct item *item, bool has_right_key);

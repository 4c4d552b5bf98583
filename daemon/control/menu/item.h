/* An entry of a menu, or a menu itself, with its value. */
#pragma once

#include <stdint.h>
#include <sys/queue.h>

#include "util/buffer.h"

enum item_type {
	/* In the order of the words of an item's `type`. */
	ITEM_ACTION,
	ITEM_TOGGLE,
	ITEM_CHOICE,
	ITEM_NUMBER,
	ITEM_TEXT,
	ITEM_MENU,
	/* LCDproc's numeric and ip, which are edited digit by digit. */
	ITEM_DIGITS,
	ITEM_ADDRESS,
};

enum menu_event {
	MENU_CHOSEN,	/* an action */
	MENU_CONFIRMED, /* a new value */
	/* A step while a value is edited, and its return to what it was before. */
	MENU_RAISED,
	MENU_LOWERED,
	MENU_CANCELLED,
	/* A menu or an editor. */
	MENU_OPENED,
	MENU_CLOSED,
	MENU_LEFT, /* the user has left the owner's tree; this comes for its root */
};

struct item;

/* The client, or the part of lcdd, that a tree of items belongs to. */
struct menu_owner {
	/* May be NULL. It may change the items of a menu that it is told has been opened. */
	void (*notify)(struct menu_owner *owner, struct item *item, enum menu_event event);
	/* As in LCDd, a choice changes in its list, and a number's edit cannot be cancelled. */
	bool follows_lcdd;
};

/* What all items together take up, to be held against the limits. */
struct item_tally {
	int items;
	size_t bytes;
};

/* Its strings are never NULL, and are changed with item_set. */
struct item {
	enum item_type type;
	const char *id, *label;
	bool hidden;
	bool is_inline;	  /* its items stand in its parent's list, in its place */
	bool is_untitled; /* its label is only for the list that it is in */

	/* A choice's number is an index. A toggle's is 0 (off), 1 (on) or, up to `max`, 2 (gray).
	 */
	double number, min, max, increment;
	const char *text;
	struct buffer choices; /* each followed by a NUL */
	const char *min_text, *max_text;

	/* What a text may be. */
	int min_length, max_length;
	bool capitals, small_letters, digits, is_ipv6;
	const char *other_characters, *password_character;

	/* Where `enter` and `back` lead: an id, one of the three below, or "" for the default. */
	const char *next, *previous;

	struct menu_owner *owner; /* of a root */
	struct item *parent;
	TAILQ_HEAD(, item) items;
	TAILQ_ENTRY(item) link;
	struct item_tally *tally;
};

#define TARGET_QUIT "_quit_"
#define TARGET_CLOSE "_close_"
#define TARGET_NONE "_none_"

/* Goes to the end of `parent`, unless that is NULL. */
struct item *item_new(struct item_tally *tally, struct item *parent, enum item_type type,
		      const char *id, const char *label);

/* Takes it out of its parent, and frees it with all that is in it. */
void item_free(struct item *item);

void item_set(struct item *item, const char **member, const char *text);
void item_add_choice(struct item *item, const char *text, size_t length);
void item_clear_choices(struct item *item);

/* What the tree adds to the tally. Takes NULL. */
struct item_tally item_weigh(const struct item *root);

/* Goes through all that is in `root`, each menu before its items, from `root` to NULL. */
struct item *item_walk(const struct item *root, const struct item *item);

/* The same, but past what is inside `item`. */
struct item *item_walk_past(const struct item *root, const struct item *item);

/* `root` itself, or something in it at any depth; or NULL. */
struct item *item_find(struct item *root, const char *id);
struct item *item_find_child(const struct item *menu, const char *id);

bool item_is_within(const struct item *item, const struct item *ancestor);

/* The nearest item from here upwards that has an owner, or NULL. */
struct item *item_root(struct item *item);
bool item_follows_lcdd(struct item *item);

/* Whether `enter` opens it, as a menu or in an editor. */
bool item_can_be_opened(struct item *item);

/* One step up or down. A number stops at its ends, and the others go round. */
void item_step(struct item *item, int direction);

const char *item_choice(const struct item *item, int index);

/* Returns false, and changes nothing, if it has no such choice. */
bool item_select_choice(struct item *item, const char *text);

/* Appends its value as a list shows it. */
void item_print_value(const struct item *item, struct buffer *out);

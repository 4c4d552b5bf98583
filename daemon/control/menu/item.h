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
	MENU_LEFT, /* for a root: the user has left its tree or, if it is inline, the main menu */
};

struct item;

/* The client, or the part of lcdd, that a tree of items belongs to. */
struct menu_owner {
	/* May be NULL. It may change the items of a menu that it is told has been opened. */
	void (*notify)(struct menu_owner *owner, struct item *item, enum menu_event event);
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
	bool is_inline;	    /* its items stand in its parent's list, in its place */
	bool is_untitled;   /* its label is only for the list that it is in */
	bool is_horizontal; /* its entries stand side by side, and left and right move among them */
	bool tells_steps;   /* a root: its client wants to hear of each step of an edit */
	bool is_plain;	    /* it was given as a string, which others in its list may equal */

	/* Keys that work otherwise than usual, as LCDproc's clients expect them to. */
	bool steps_in_list;   /* a toggle or choice: left, right and enter change it in its list */
	bool steps_are_final; /* a number: there is nothing to confirm or to cancel */
	bool back_restarts;   /* a text: back leaves only from the first character */
	bool ignores_left;    /* a menu: left does not leave it */

	/* A choice's number is an index. A toggle's is 0 (off), 1 (on) or 2 (gray). */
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
	TAILQ_HEAD(item_queue, item) items;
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
void item_free_contents(struct item *menu);

void item_set(struct item *item, const char **member, const char *text);
void item_add_choice(struct item *item, const char *text, size_t length);
void item_clear_choices(struct item *item);

/* Takes the tree's share out of `tally`. */
void item_deduct(struct item_tally *tally, const struct item *root);

/* The first item of that id in the menu, at any depth or directly in it; or NULL. */
struct item *item_find_inside(const struct item *menu, const char *id);
struct item *item_find_child(const struct item *menu, const char *id);

/* `root` itself, or else as item_find_inside. */
struct item *item_find(struct item *root, const char *id);

bool item_is_within(const struct item *item, const struct item *ancestor);

/* The nearest item from here upwards that has an owner, or NULL. */
struct item *item_root(struct item *item);

/* How many menus of its tree are around it. Takes NULL. */
int item_depth(const struct item *item);

/* Whether `enter` opens it, as a menu or in an editor. */
bool item_can_be_opened(const struct item *item);

/* One step up or down. A number stops at its ends, and the others go round. */
void item_step(struct item *item, int direction);

const char *item_choice(const struct item *item, int index);

/* Returns false, and changes nothing, if it has no such choice. */
bool item_select_choice(struct item *item, const char *text);

/* Appends its value as a list shows it. */
void item_print_value(const struct item *item, struct buffer *out);

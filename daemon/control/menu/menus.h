/*
 * All menus, and where the user is in them. It reads no clock and knows no connection: keys go in,
 * and events for the owners and widgets for the panel come out.
 */
#pragma once

#include "control/menu/editor.h"
#include "scene/scene.h"

/* An open menu, and where the user is in it. One that a client opens lies above the others. */
struct menu_window {
	struct item *open;	   /* a menu, or the item that is being edited */
	struct item *home;	   /* to leave this closes the window */
	const struct item *opener; /* the root that a client has opened; else NULL */
	struct item *main_menu;	   /* once it has been open in this window */
	bool stays_open;	   /* LCDproc's menu_goto has led here, so it does not time out */
	bool needs_title;	   /* a client has opened it, and no key has been pressed yet */

	struct item *selected;
	int position, top; /* in the list: of the selected entry, and of the first one shown */
	double number_before_edit;
	bool has_edited;       /* the user has changed the open item, and not confirmed that yet */
	struct editor *editor; /* for an item that is edited by characters */
	LIST_ENTRY(menu_window) link;
};

struct menus {
	struct item_tally tally, own_tally; /* only the clients' items are limited */
	struct item *main;
	struct item *own;		  /* lcdd's entries, inline at the end of the main menu */
	struct item *start;		  /* the main menu, or what opens in its place */
	LIST_HEAD(, menu_window) windows; /* from the top down */
	bool has_right_key;		  /* without one, `enter` moves an editor's cursor */
	/* Something may look different. `raised` if the top menu has just been opened. */
	void (*on_change)(struct menus *menus, bool raised);
};

void menus_init(struct menus *menus, void (*on_change)(struct menus *menus, bool raised));

/* The owners must have removed their trees. */
void menus_finish(struct menus *menus);

/* Error 2 unless that much is within the limits. */
bool menus_check_limits(struct item_tally tally, struct error *error);

/*
 * Lists a tree in the main menu. If it replaces `old`, that is freed, and a user who is in it moves
 * to the items of the same ids.
 */
void menus_put(struct menus *menus, struct item *root, struct item *old);

/* Closes the item if it is open, and frees it. */
void menus_remove(struct menus *menus, struct item *item);

/* Must follow those two, and any change to an item. An edit of `with_new_value` starts again. */
void menus_changed(struct menus *menus, const struct item *with_new_value);

/* What the key that opens the main menu is to open. */
void menus_set_start(struct menus *menus, struct item *item);

/* Opens the main menu, or raises the menu that is open. */
void menus_open_main(struct menus *menus);

/* Opens a tree above the others, at `item`. If that has an editor, the edit's end closes all. */
void menus_open(struct menus *menus, struct item *item);

/* Takes the user to the item as if from the main menu. */
void menus_go_to(struct menus *menus, struct item *item);

void menus_press(struct menus *menus, enum input_key key, bool repeat);

/* Closes what the user has opened. */
void menus_time_out(struct menus *menus);

/* The entries of an open menu. The caller frees `at`. Also keeps the selection among them. */
struct item_list {
	struct item **at;
	int count;
};

struct item_list window_entries(struct menu_window *window);

/* The top menu, which must be there. */
void menus_draw(struct menus *menus, struct size size, const struct font *font,
		struct widget_list *widgets, struct cursor *cursor);

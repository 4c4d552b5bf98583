/* The part of menus.h that the owners of menus use. */
#include <limits.h>

#include "control/menu/window.h"

/* Labels, values and choices of all items together. */
enum { TEXT_BUDGET = 2 * 1024 * 1024 };

/* Bounds the search for the neighbour of an entry that is gone. */
enum { FARTHEST_NEIGHBOUR = 100 };

void menus_init(struct menus *menus, void (*on_change)(struct menus *menus, bool raised))
{
	*menus = (struct menus){ .on_change = on_change };
	menus->start = menus->main = item_new(&menus->own_tally, NULL, ITEM_MENU, "", "Menu");
	menus->own = item_new(&menus->own_tally, menus->main, ITEM_MENU, "", "");
	menus->own->is_inline = true;
}

void menus_finish(struct menus *menus)
{
	/* The windows that clients had opened have gone with their trees. */
	if (!LIST_EMPTY(&menus->windows))
		window_open(LIST_FIRST(&menus->windows), NULL, NULL);
	item_free(menus->main);
}

bool menus_check_limits(struct item_tally tally, struct error *error)
{
	return (tally.items <= LIMIT_ITEMS && tally.bytes <= TEXT_BUDGET) ||
	       fail(error, ERROR_LIMIT,
		    "all menus together may have %d items and %d bytes of text; delete some",
		    LIMIT_ITEMS, TEXT_BUDGET);
}

/* The item that has the place in `root` that `item` has in `old`, or NULL. */
static struct item *counterpart(const struct item *item, const struct item *old, struct item *root)
{
	if (item == old)
		return root;
	struct item *menu = counterpart(item->parent, old, root);
	struct item *found = menu ? item_find_child(menu, item->id) : NULL;

	return found && found->type == item->type ? found : NULL;
}

/* In the new `menu`: a new entry in the place of `gone`, or else its nearest neighbour, or NULL. */
static struct item *substitute(const struct item *gone, const struct item *menu)
{
	const struct item *above = gone, *below = TAILQ_FIRST(&gone->parent->items);
	struct item *found = TAILQ_FIRST(&menu->items);

	for (; below != gone; below = TAILQ_NEXT(below, link))
		found = found ? TAILQ_NEXT(found, link) : NULL;
	if (found && item_find_child(gone->parent, found->id))
		found = NULL;
	for (int i = 0; i < FARTHEST_NEIGHBOUR && !found; i++) {
		found = below ? item_find_child(menu, below->id) : NULL;
		found = above && !found ? item_find_child(menu, above->id) : found;
		below = below ? TAILQ_NEXT(below, link) : NULL;
		above = above ? TAILQ_PREV(above, item_queue, link) : NULL;
	}
	return found;
}

/* An edit goes on with the value that the user has reached, or else with the new one. */
static void move_open_item(struct menu_window *window, struct item *target)
{
	const struct item *old = window->open;

	window->open = target;
	if (target->type != old->type || !window->has_edited) {
		window_begin_edit(window);
		return;
	}
	window->number_before_edit = target->number;
	if (target->type == ITEM_NUMBER)
		target->number = CLAMP(old->number, target->min, target->max);
	else if (target->type == ITEM_CHOICE)
		item_select_choice(target, item_choice(old, (int)old->number));
}

/* Where the open item is gone, the user returns to the nearest menu around it that is still there.
 */
static void move_window(struct menu_window *window, const struct item *old, struct item *root)
{
	struct item *open = window->open;

	if (window->opener == old)
		window->opener = root;
	while (item_is_within(window->home, old) && !counterpart(window->home, old, root))
		window->home = window->home->parent;
	if (item_is_within(window->home, old))
		window->home = counterpart(window->home, old, root);
	for (; item_is_within(open, old) && !counterpart(open, old, root); open = open->parent)
		window->selected = open;
	bool leaves = open != window->open;
	struct item *selected = window->selected;

	if (item_is_within(selected, old) && !(window->selected = counterpart(selected, old, root)))
		window->selected = substitute(selected, counterpart(selected->parent, old, root));
	if (item_is_within(open, old))
		move_open_item(window, counterpart(open, old, root));
	if (leaves && window->open->is_inline && window->open != window->home)
		window_open(window, window->open->parent, window->selected);
}

void menus_put(struct menus *menus, struct item *root, struct item *old)
{
	struct menu_window *window;

	root->parent = menus->main;
	TAILQ_INSERT_BEFORE(old ? old : menus->own, root, link);
	if (!old)
		return;
	LIST_FOREACH(window, &menus->windows, link)
		move_window(window, old, root);
	item_free(old);
}

void menus_remove(struct menus *menus, struct item *item)
{
	if (item_is_within(menus->start, item))
		menus_set_start(menus, menus->main);
	for (struct menu_window *window = LIST_FIRST(&menus->windows), *next; window;
	     window = next) {
		next = LIST_NEXT(window, link);
		if (item_is_within(window->home, item)) {
			window_open(window, NULL, NULL);
			continue;
		}
		if (item_is_within(window->open, item))
			window_leave(window, item);
		/* Without a next entry, the last one is selected. */
		if (item_is_within(window->selected, item)) {
			window->selected = TAILQ_NEXT(item, link);
			window->position = INT_MAX;
		}
	}
	item_free(item);
}

void menus_changed(struct menus *menus, const struct item *with_new_value)
{
	struct menu_window *window;

	LIST_FOREACH(window, &menus->windows, link)
		if (window->open == with_new_value)
			window_begin_edit(window);
	menus->on_change(menus, false);
}

static struct menu_window *find_window(const struct menus *menus, const struct item *opener)
{
	struct menu_window *window;

	LIST_FOREACH(window, &menus->windows, link)
		if (window->opener == opener)
			break;
	return window;
}

static struct menu_window *raise_window(struct menus *menus, const struct item *opener)
{
	struct menu_window *window = find_window(menus, opener);

	if (window) {
		LIST_REMOVE(window, link);
	} else {
		window = must(malloc(sizeof *window));
		*window = (struct menu_window){ .home = menus->start, opener, .needs_title = true };
	}
	LIST_INSERT_HEAD(&menus->windows, window, link);
	return window;
}

void menus_set_start(struct menus *menus, struct item *item)
{
	struct menu_window *window = find_window(menus, NULL);

	menus->start = item;
	if (window)
		window->home = item;
}

void menus_open_main(struct menus *menus)
{
	if (LIST_EMPTY(&menus->windows)) {
		struct menu_window *window = raise_window(menus, NULL);

		window->needs_title = false;
		window_go_to(window, menus->start);
	}
	menus->on_change(menus, true);
}

void menus_open(struct menus *menus, struct item *item)
{
	struct item *root = item_root(item);
	struct menu_window *from_main = find_window(menus, NULL);

	/* A user who has come here from the main menu stays in place, and is not here twice. */
	if (from_main && item_root(from_main->open) == root && !find_window(menus, root))
		from_main->opener = root;
	struct menu_window *window = raise_window(menus, root);

	window->home = item->type != ITEM_MENU && item_can_be_opened(item) ? item : root;
	if (!window->open || item != root)
		window_go_to(window, item);
	menus->on_change(menus, true);
}

void menus_go_to(struct menus *menus, struct item *item)
{
	struct menu_window *window = raise_window(menus, NULL);

	window_go_to(window, item);
	window->stays_open = true;
	menus->on_change(menus, true);
}

void menus_time_out(struct menus *menus)
{
	struct menu_window *window = find_window(menus, NULL);

	if (!window || window->stays_open)
		return;
	window_open(window, NULL, NULL);
	menus->on_change(menus, false);
}

/* The part of menus.h that the owners of menus use. */
#include "control/menu/window.h"

/* Labels, values and choices of all items together. */
enum { TEXT_BUDGET = 2 * 1024 * 1024 };

void menus_init(struct menus *menus, void (*on_change)(struct menus *menus, bool raised))
{
	*menus = (struct menus){ .on_change = on_change };
	menus->main = item_new(&menus->tally, NULL, ITEM_MENU, "", "Menu");
}

void menus_finish(struct menus *menus)
{
	for (struct menu_window *window = LIST_FIRST(&menus->windows), *next; window;
	     window = next) {
		next = LIST_NEXT(window, link);
		window_open(window, NULL, NULL);
	}
	item_free(menus->main);
}

bool menus_check_limits(const struct menus *menus, struct item_tally more, struct error *error)
{
	return (menus->tally.items + more.items <= LIMIT_ITEMS &&
		menus->tally.bytes + more.bytes <= TEXT_BUDGET) ||
	       fail(error, ERROR_LIMIT,
		    "all menus together may have %d items and %d bytes of text; delete some",
		    LIMIT_ITEMS, TEXT_BUDGET);
}

void menus_add(struct menus *menus, struct item *root, bool last)
{
	root->parent = menus->main;
	if (last)
		menus->last = root;
	if (menus->last && !last)
		TAILQ_INSERT_BEFORE(menus->last, root, link);
	else
		TAILQ_INSERT_TAIL(&menus->main->items, root, link);
	menus->on_change(menus, false);
}

/* The item that has the place in `root` that `item` has in `old`, or else the menu around that. */
static struct item *counterpart(const struct item *item, const struct item *old, struct item *root)
{
	while (item != old) {
		const struct item *step = item;

		while (step->parent != old)
			step = step->parent;
		struct item *found = item_find_child(root, step->id);

		if (!found || found->type != step->type)
			break;
		old = step;
		root = found;
	}
	return root;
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

static void move_window(struct menu_window *window, const struct item *old, struct item *root)
{
	if (item_is_within(window->selected, old))
		window->selected = counterpart(window->selected, old, root);
	if (item_is_within(window->home, old))
		window->home = counterpart(window->home, old, root);
	if (item_is_within(window->open, old))
		move_open_item(window, counterpart(window->open, old, root));
}

void menus_replace(struct menus *menus, struct item *old, struct item *root)
{
	struct menu_window *window;

	root->parent = menus->main;
	TAILQ_INSERT_BEFORE(old, root, link);
	LIST_FOREACH(window, &menus->windows, link)
		move_window(window, old, root);
	item_free(old);
	menus->on_change(menus, false);
}

void menus_remove_quietly(struct menus *menus, struct item *item)
{
	struct menu_window *window, *next;

	if (item_is_within(menus->start, item))
		menus->start = NULL;
	for (window = LIST_FIRST(&menus->windows); window; window = next) {
		next = LIST_NEXT(window, link);
		if (item_is_within(window->open, item) || item_is_within(window->home, item))
			window_leave(menus, window, item);
	}
	LIST_FOREACH(window, &menus->windows, link) {
		/* Listing the entries sets `position`, so that the next entry is selected then. */
		if (item_is_within(window->selected, item))
			free(window_entries(window).at);
		if (item_is_within(window->selected, item))
			window->selected = NULL;
	}
	item_free(item);
}

void menus_remove(struct menus *menus, struct item *item)
{
	menus_remove_quietly(menus, item);
	menus->on_change(menus, false);
}

void menus_item_changed(struct menus *menus, struct item *item, bool new_value)
{
	struct menu_window *window;

	LIST_FOREACH(window, &menus->windows, link)
		if (window->open == item && new_value)
			window_begin_edit(window);
	menus->on_change(menus, false);
}

/* The window that a client has opened on this tree, or for NULL the one from the main menu. */
static struct menu_window *find_window(const struct menus *menus, const struct item *root)
{
	struct menu_window *window;

	LIST_FOREACH(window, &menus->windows, link)
		if (item_root(window->home) == root)
			break;
	return window;
}

static struct menu_window *raise_window(struct menus *menus, const struct item *root)
{
	struct menu_window *window = find_window(menus, root);

	if (!window)
		return window_new(menus);
	LIST_REMOVE(window, link);
	LIST_INSERT_HEAD(&menus->windows, window, link);
	return window;
}

void menus_open_main(struct menus *menus)
{
	if (LIST_EMPTY(&menus->windows))
		window_go_to(window_new(menus), menus->start ? menus->start : menus->main);
	menus->on_change(menus, true);
}

void menus_open(struct menus *menus, struct item *item)
{
	struct item *root = item_root(item);
	struct menu_window *from_main = find_window(menus, NULL);

	/* A user who has come here from the main menu stays in place, and is not here twice. */
	if (from_main && item_root(from_main->open) == root && !find_window(menus, root))
		from_main->home = root;
	struct menu_window *window = raise_window(menus, root);

	window->home = item->type != ITEM_MENU && item_can_be_opened(item) ? item : root;
	if (!window->open || item != root)
		window_go_to(window, item);
	window->opened_by_client = true;
	menus->on_change(menus, true);
}

void menus_go_to(struct menus *menus, struct item *item)
{
	struct menu_window *window = raise_window(menus, NULL);

	window_go_to(window, item);
	window->opened_by_client = true;
	menus->on_change(menus, true);
}

void menus_time_out(struct menus *menus)
{
	struct menu_window *window = find_window(menus, NULL);

	if (!window || window->opened_by_client)
		return;
	window_open(window, NULL, NULL);
	menus->on_change(menus, false);
}

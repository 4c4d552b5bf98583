#include "control/menu/window.h"

void tell_owner(struct item *item, enum menu_event event)
{
	const struct item *root = item_root(item);

	if (root && root->owner->notify)
		root->owner->notify(root->owner, item, event);
}

struct menu_window *window_new(struct menus *menus)
{
	struct menu_window *window = must(calloc(1, sizeof *window));

	LIST_INSERT_HEAD(&menus->windows, window, link);
	return window;
}

struct item_list window_entries(struct menu_window *window)
{
	const struct item *menu = window->open;
	struct item_list list = { must(malloc((size_t)menu->tally->items * sizeof(void *))) };

	for (struct item *item = item_walk(menu, menu); item;) {
		if (item == window->selected)
			window->position = list.count;
		if (!item->hidden && !item->is_inline)
			list.at[list.count++] = item;
		item = item->is_inline ? item_walk(menu, item) : item_walk_past(menu, item);
	}
	window->position = MAX(MIN(window->position, list.count - 1), 0);
	window->selected = list.count ? list.at[window->position] : NULL;
	return list;
}

void window_begin_edit(struct menu_window *window)
{
	enum item_type type = window->open->type;

	window->number_before_edit = window->open->number;
	window->has_edited = false;
	free(window->editor);
	window->editor = NULL;
	if (type != ITEM_TEXT && type != ITEM_DIGITS && type != ITEM_ADDRESS)
		return;
	window->editor = must(malloc(sizeof *window->editor));
	editor_load(window->editor, window->open);
}

static void cancel_edit(struct menu_window *window)
{
	struct item *item = window->open;

	if (!window->has_edited || item_follows_lcdd(item))
		return;
	item->number = window->number_before_edit;
	tell_owner(item, MENU_CANCELLED);
}

static void close_open_item(struct menu_window *window, struct item *successor)
{
	struct item *root = item_root(window->open);

	cancel_edit(window);
	tell_owner(window->open, MENU_CLOSED);
	if (root != item_root(successor))
		tell_owner(root, MENU_LEFT);
}

void window_open(struct menu_window *window, struct item *target, struct item *selected)
{
	if (target != window->open)
		close_open_item(window, target);
	if (!target) {
		LIST_REMOVE(window, link);
		free(window->editor);
		free(window);
		return;
	}
	window->selected = selected;
	window->position = 0;
	if (target == window->open)
		return;
	window->open = target;
	window->top = 0;
	window->opened_by_client &= item_root(target) != NULL;
	window_begin_edit(window);
	tell_owner(target, MENU_OPENED);
}

/* The menu whose list shows the item, or NULL if it is the main menu itself. */
static struct item *list_of(const struct menu_window *window, const struct item *item)
{
	struct item *list = item->parent;

	while (list && list->is_inline && list != window->home)
		list = list->parent;
	return list;
}

void window_go_to(struct menu_window *window, struct item *item)
{
	if (item_can_be_opened(item))
		window_open(window, item, NULL);
	else
		window_open(window, list_of(window, item), item);
}

void window_leave(struct menus *menus, struct menu_window *window, struct item *item)
{
	bool ends = window->home ? item_is_within(window->home, item) : item == menus->start;

	window_open(window, ends ? NULL : list_of(window, item), item);
}

#include "control/menu/window.h"

void tell_owner(struct item *item, enum menu_event event)
{
	const struct item *root = item_root(item);

	if (root && root->owner->notify)
		root->owner->notify(root->owner, item, event);
}

static void list_entries(struct menu_window *window, const struct item *menu, struct buffer *list)
{
	struct item *item;

	TAILQ_FOREACH(item, &menu->items, link) {
		if (item == window->selected)
			window->position = (int)(list->length / sizeof(void *));
		if (item->is_inline)
			list_entries(window, item, list);
		else if (!item->hidden)
			buffer_append(list, &item, sizeof(void *));
	}
}

struct item_list window_entries(struct menu_window *window)
{
	struct buffer entries = { 0 };

	list_entries(window, window->open, &entries);
	struct item_list list = { (void *)entries.data, (int)(entries.length / sizeof(void *)) };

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

static void close_open_item(struct menu_window *window, struct item *successor)
{
	struct item *item = window->open, *root = item_root(item);

	if (window->has_edited && !item->steps_are_final) {
		item->number = window->number_before_edit;
		tell_owner(item, MENU_CANCELLED);
	}
	tell_owner(item, MENU_CLOSED);
	if (root && root != item_root(successor) && !(root->is_inline && window->main_menu))
		tell_owner(root, MENU_LEFT);
	if (successor || !window->main_menu)
		return;
	TAILQ_FOREACH(root, &window->main_menu->items, link)
		if (root->is_inline)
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
	if (!target->parent) {
		window->main_menu = target;
		window->stays_open = false;
	}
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

void window_leave(struct menu_window *window, struct item *item)
{
	window_open(window, item == window->home ? NULL : list_of(window, item), item);
}

#include "menu/visit.h"

void tell_owner(struct item *item, enum menu_event event)
{
	const struct item *root = item_root(item);

	if (root && root->owner->notify)
		root->owner->notify(root->owner, item, event);
}

struct visit *visit_new(struct menus *menus)
{
	struct visit *visit = must(calloc(1, sizeof *visit));

	LIST_INSERT_HEAD(&menus->visits, visit, link);
	return visit;
}

struct item_list visit_entries(struct visit *visit)
{
	const struct item *menu = visit->open;
	struct item_list list = { must(malloc((size_t)menu->tally->items * sizeof(void *))) };

	for (struct item *item = item_walk(menu, menu); item;) {
		if (item == visit->selected)
			visit->position = list.count;
		if (!item->hidden && !item->is_inline)
			list.at[list.count++] = item;
		item = item->is_inline ? item_walk(menu, item) : item_walk_past(menu, item);
	}
	visit->position = MAX(MIN(visit->position, list.count - 1), 0);
	visit->selected = list.count ? list.at[visit->position] : NULL;
	return list;
}

void visit_begin_edit(struct visit *visit)
{
	enum item_type type = visit->open->type;

	visit->number_before_edit = visit->open->number;
	visit->has_edited = false;
	free(visit->editor);
	visit->editor = NULL;
	if (type != ITEM_TEXT && type != ITEM_DIGITS && type != ITEM_ADDRESS)
		return;
	visit->editor = must(malloc(sizeof *visit->editor));
	editor_load(visit->editor, visit->open);
}

static void cancel_edit(struct visit *visit)
{
	struct item *item = visit->open;

	if (!visit->has_edited || item_follows_lcdd(item))
		return;
	item->number = visit->number_before_edit;
	tell_owner(item, MENU_CANCELLED);
}

static void close_open_item(struct visit *visit, struct item *successor)
{
	struct item *root = item_root(visit->open);

	cancel_edit(visit);
	tell_owner(visit->open, MENU_CLOSED);
	if (root != item_root(successor))
		tell_owner(root, MENU_LEFT);
}

void visit_open(struct visit *visit, struct item *target, struct item *selected)
{
	if (target != visit->open)
		close_open_item(visit, target);
	if (!target) {
		LIST_REMOVE(visit, link);
		free(visit->editor);
		free(visit);
		return;
	}
	visit->selected = selected;
	visit->position = 0;
	if (target == visit->open)
		return;
	visit->open = target;
	visit->top = 0;
	visit->opened_by_client &= item_root(target) != NULL;
	visit_begin_edit(visit);
	tell_owner(target, MENU_OPENED);
}

/* The menu whose list shows the item, or NULL if it is the main menu itself. */
static struct item *list_of(const struct visit *visit, const struct item *item)
{
	struct item *list = item->parent;

	while (list && list->is_inline && list != visit->home)
		list = list->parent;
	return list;
}

void visit_go_to(struct visit *visit, struct item *item)
{
	if (item_can_be_opened(item))
		visit_open(visit, item, NULL);
	else
		visit_open(visit, list_of(visit, item), item);
}

void visit_leave(struct menus *menus, struct visit *visit, struct item *item)
{
	bool ends = visit->home ? item_is_within(visit->home, item) : item == menus->start;

	visit_open(visit, ends ? NULL : list_of(visit, item), item);
}

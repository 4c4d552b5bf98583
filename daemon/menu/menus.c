/* The part of menus.h that the owners of menus use. */
#include "menu/visit.h"

/* Labels, values and choices of all items together. */
enum { TEXT_BUDGET = 2 * 1024 * 1024 };

void menus_init(struct menus *menus, void (*on_change)(struct menus *menus, bool raised))
{
	*menus = (struct menus){ .on_change = on_change };
	menus->main = item_new(&menus->tally, NULL, ITEM_MENU, "", "Menu");
}

void menus_finish(struct menus *menus)
{
	for (struct visit *visit = LIST_FIRST(&menus->visits), *next; visit; visit = next) {
		next = LIST_NEXT(visit, link);
		visit_open(visit, NULL, NULL);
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
static void move_open_item(struct visit *visit, struct item *target)
{
	const struct item *old = visit->open;

	visit->open = target;
	if (target->type != old->type || !visit->has_edited) {
		visit_begin_edit(visit);
		return;
	}
	visit->number_before_edit = target->number;
	if (target->type == ITEM_NUMBER)
		target->number = CLAMP(old->number, target->min, target->max);
	else if (target->type == ITEM_CHOICE)
		item_select_choice(target, item_choice(old, (int)old->number));
}

static void move_visit(struct visit *visit, const struct item *old, struct item *root)
{
	if (item_is_within(visit->selected, old))
		visit->selected = counterpart(visit->selected, old, root);
	if (item_is_within(visit->home, old))
		visit->home = counterpart(visit->home, old, root);
	if (item_is_within(visit->open, old))
		move_open_item(visit, counterpart(visit->open, old, root));
}

void menus_replace(struct menus *menus, struct item *old, struct item *root)
{
	struct visit *visit;

	root->parent = menus->main;
	TAILQ_INSERT_BEFORE(old, root, link);
	LIST_FOREACH(visit, &menus->visits, link)
		move_visit(visit, old, root);
	item_free(old);
	menus->on_change(menus, false);
}

void menus_remove_quietly(struct menus *menus, struct item *item)
{
	struct visit *visit, *next;

	if (item_is_within(menus->start, item))
		menus->start = NULL;
	for (visit = LIST_FIRST(&menus->visits); visit; visit = next) {
		next = LIST_NEXT(visit, link);
		if (item_is_within(visit->open, item) || item_is_within(visit->home, item))
			visit_leave(menus, visit, item);
	}
	LIST_FOREACH(visit, &menus->visits, link) {
		/* Listing the entries sets `position`, so that the next entry is selected then. */
		if (item_is_within(visit->selected, item))
			free(visit_entries(visit).at);
		if (item_is_within(visit->selected, item))
			visit->selected = NULL;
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
	struct visit *visit;

	LIST_FOREACH(visit, &menus->visits, link)
		if (visit->open == item && new_value)
			visit_begin_edit(visit);
	menus->on_change(menus, false);
}

/* The visit that a client has opened on this tree, or for NULL the one from the main menu. */
static struct visit *find_visit(const struct menus *menus, const struct item *root)
{
	struct visit *visit;

	LIST_FOREACH(visit, &menus->visits, link)
		if (item_root(visit->home) == root)
			break;
	return visit;
}

static struct visit *raise_visit(struct menus *menus, const struct item *root)
{
	struct visit *visit = find_visit(menus, root);

	if (!visit)
		return visit_new(menus);
	LIST_REMOVE(visit, link);
	LIST_INSERT_HEAD(&menus->visits, visit, link);
	return visit;
}

void menus_open_main(struct menus *menus)
{
	if (LIST_EMPTY(&menus->visits))
		visit_go_to(visit_new(menus), menus->start ? menus->start : menus->main);
	menus->on_change(menus, true);
}

void menus_open(struct menus *menus, struct item *item)
{
	struct item *root = item_root(item);
	struct visit *from_main = find_visit(menus, NULL);

	/* A user who has come here from the main menu stays in place, and is not here twice. */
	if (from_main && item_root(from_main->open) == root && !find_visit(menus, root))
		from_main->home = root;
	struct visit *visit = raise_visit(menus, root);

	visit->home = item->type != ITEM_MENU && item_can_be_opened(item) ? item : root;
	if (!visit->open || item != root)
		visit_go_to(visit, item);
	visit->opened_by_client = true;
	menus->on_change(menus, true);
}

void menus_go_to(struct menus *menus, struct item *item)
{
	struct visit *visit = raise_visit(menus, NULL);

	visit_go_to(visit, item);
	visit->opened_by_client = true;
	menus->on_change(menus, true);
}

void menus_time_out(struct menus *menus)
{
	struct visit *visit = find_visit(menus, NULL);

	if (!visit || visit->opened_by_client)
		return;
	visit_open(visit, NULL, NULL);
	menus->on_change(menus, false);
}

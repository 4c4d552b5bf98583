/* What each key does in a list and in an editor. */
#include "menu/visit.h"

/* `target` is an item's `next` or `previous`. Returns false if it is empty or names no item. */
static bool follow(struct menus *menus, struct visit *visit, struct item *from, const char *target)
{
	if (equal(target, TARGET_QUIT)) {
		visit_open(visit, NULL, NULL);
	} else if (equal(target, TARGET_CLOSE)) {
		visit_leave(menus, visit, visit->open);
	} else if (!equal(target, TARGET_NONE)) {
		struct item *item = *target ? item_find(item_root(from), target) : NULL;

		if (!item)
			return false;
		visit_go_to(visit, item);
	}
	return true;
}

static void go_back(struct menus *menus, struct visit *visit)
{
	struct item *selected = visit->selected;
	bool selected_decides = selected && !item_can_be_opened(selected);

	if (!(selected_decides && follow(menus, visit, selected, selected->previous)) &&
	    !follow(menus, visit, visit->open, visit->open->previous))
		visit_leave(menus, visit, visit->open);
}

/* A key that is held stops at the end of the list, and a new press goes round. */
static void move_selection(struct visit *visit, struct item_list list, int direction, bool repeat)
{
	int position = visit->position + direction;

	if (list.count && (!repeat || (position >= 0 && position < list.count)))
		visit->selected = list.at[(position + list.count) % list.count];
}

static bool changes_in_list(struct item *item)
{
	return item && item->type != ITEM_ACTION && !item_can_be_opened(item);
}

static void change_in_list(struct item *item, int direction)
{
	item_step(item, direction);
	tell_owner(item, MENU_CONFIRMED);
}

static void choose(struct menus *menus, struct visit *visit, struct item *item)
{
	if (item_can_be_opened(item)) {
		visit_open(visit, item, NULL);
		return;
	}
	if (item->type == ITEM_ACTION)
		tell_owner(item, MENU_CHOSEN);
	else
		change_in_list(item, 1);
	follow(menus, visit, item, item->next);
}

static void press_sideways(struct menus *menus, struct visit *visit, int direction, bool repeat)
{
	struct item *item = visit->selected;
	bool follows_lcdd = item_follows_lcdd(visit->open);

	if (follows_lcdd && changes_in_list(item))
		change_in_list(item, direction);
	else if (direction > 0 && !repeat && item && item->type == ITEM_MENU)
		visit_open(visit, item, NULL);
	else if (direction < 0 && !repeat && !follows_lcdd)
		go_back(menus, visit);
}

static void press_in_list(struct menus *menus, struct visit *visit, enum input_key key, bool repeat)
{
	struct item_list list = visit_entries(visit);

	if (key == KEY_DOWN || key == KEY_CW || key == KEY_UP || key == KEY_CCW)
		move_selection(visit, list, key == KEY_DOWN || key == KEY_CW ? 1 : -1, repeat);
	else if (key == KEY_LEFT || key == KEY_RIGHT)
		press_sideways(menus, visit, key == KEY_RIGHT ? 1 : -1, repeat);
	else if (key == KEY_ENTER && visit->selected)
		choose(menus, visit, visit->selected);
	else if (key == KEY_BACK)
		go_back(menus, visit);
	free(list.at);
}

static void confirm(struct menus *menus, struct visit *visit)
{
	struct item *item = visit->open;

	visit->number_before_edit = item->number;
	visit->has_edited = false;
	/* LCDproc's slider has told of each step already. */
	if (item->type != ITEM_NUMBER || !item_follows_lcdd(item))
		tell_owner(item, MENU_CONFIRMED);
	if (!follow(menus, visit, item, item->next))
		visit_leave(menus, visit, item);
}

/* 1 for the keys that raise a value, -1 for those that lower it, and else 0. */
static int direction_of(enum input_key key)
{
	return (key == KEY_UP || key == KEY_CW || key == KEY_RIGHT) -
	       (key == KEY_DOWN || key == KEY_CCW || key == KEY_LEFT);
}

static void press_in_value(struct menus *menus, struct visit *visit, enum input_key key)
{
	if (direction_of(key)) {
		item_step(visit->open, direction_of(key));
		visit->has_edited = true;
		tell_owner(visit->open, direction_of(key) > 0 ? MENU_RAISED : MENU_LOWERED);
	} else if (key == KEY_ENTER) {
		confirm(menus, visit);
	} else if (key == KEY_BACK) {
		go_back(menus, visit);
	}
}

static void press_in_characters(struct menus *menus, struct visit *visit, enum input_key key)
{
	struct editor *editor = visit->editor;
	struct item *item = visit->open;

	editor->complaint = NULL;
	if (key == KEY_LEFT || key == KEY_RIGHT) {
		editor_move(editor, item, direction_of(key));
	} else if (direction_of(key)) {
		editor_turn(editor, item, direction_of(key));
		visit->has_edited = true;
	} else if (key == KEY_ENTER) {
		if ((menus->has_right_key || !editor_advance(editor, item)) &&
		    editor_store(editor, item))
			confirm(menus, visit);
	} else if (key == KEY_BACK && editor->cursor && item_follows_lcdd(item)) {
		editor_load(editor, item);
	} else if (key == KEY_BACK) {
		go_back(menus, visit);
	}
}

void menus_press(struct menus *menus, enum input_key key, bool repeat)
{
	struct visit *visit = LIST_FIRST(&menus->visits);

	if (!visit)
		return;
	visit->has_had_key = true;
	if (visit->open->type == ITEM_MENU)
		press_in_list(menus, visit, key, repeat);
	else if (visit->editor)
		press_in_characters(menus, visit, key);
	else
		press_in_value(menus, visit, key);
	menus->on_change(menus, false);
}

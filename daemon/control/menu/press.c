/* What each key does in a list and in an editor. */
#include "control/menu/window.h"

/* `target` is an item's `next` or `previous`. Returns false if it is empty or names no item. */
static bool follow(struct menu_window *window, struct item *from, const char *target)
{
	if (equal(target, TARGET_QUIT)) {
		window_open(window, NULL, NULL);
	} else if (equal(target, TARGET_CLOSE)) {
		window_leave(window, window->open);
	} else if (!equal(target, TARGET_NONE)) {
		struct item *item = *target ? item_find(item_root(from), target) : NULL;

		if (!item)
			return false;
		window_go_to(window, item);
	}
	return true;
}

static void go_back(struct menu_window *window)
{
	struct item *selected = window->selected;
	bool selected_decides = selected && !item_can_be_opened(selected);

	if (!(selected_decides && follow(window, selected, selected->previous)) &&
	    !follow(window, window->open, window->open->previous))
		window_leave(window, window->open);
}

/* A key that is held stops at the end of the list, and a new press goes round. */
static void move_selection(struct menu_window *window, struct item_list list, int direction,
			   bool repeat)
{
	int position = window->position + direction;

	if (list.count && (!repeat || (position >= 0 && position < list.count)))
		window->selected = list.at[(position + list.count) % list.count];
}

static void change_in_list(struct item *item, int direction)
{
	item_step(item, direction);
	tell_owner(item, MENU_CONFIRMED);
}

static void choose(struct menu_window *window, struct item *item)
{
	if (item_can_be_opened(item)) {
		window_open(window, item, NULL);
		return;
	}
	if (item->type == ITEM_ACTION)
		tell_owner(item, MENU_CHOSEN);
	else
		change_in_list(item, 1);
	follow(window, item, item->next);
}

static void press_sideways(struct menu_window *window, int direction, bool repeat)
{
	struct item *item = window->selected;

	if (item && item->steps_in_list)
		change_in_list(item, direction);
	else if (direction > 0 && !repeat && item && item->type == ITEM_MENU)
		window_open(window, item, NULL);
	else if (direction < 0 && !repeat && !window->open->ignores_left)
		go_back(window);
}

static void press_in_list(struct menu_window *window, enum input_key key, bool repeat)
{
	struct item_list list = window_entries(window);

	if (window->open->is_horizontal &&
	    (key == INPUT_RIGHT || (key == INPUT_LEFT && window->position > 0)))
		key = key == INPUT_RIGHT ? INPUT_DOWN : INPUT_UP;
	if (key == INPUT_DOWN || key == INPUT_CW || key == INPUT_UP || key == INPUT_CCW)
		move_selection(window, list, key == INPUT_DOWN || key == INPUT_CW ? 1 : -1, repeat);
	else if (key == INPUT_LEFT || key == INPUT_RIGHT)
		press_sideways(window, key == INPUT_RIGHT ? 1 : -1, repeat);
	else if (key == INPUT_ENTER && window->selected)
		choose(window, window->selected);
	else if (key == INPUT_BACK)
		go_back(window);
	free(list.at);
}

static void confirm(struct menu_window *window)
{
	struct item *item = window->open;

	window->number_before_edit = item->number;
	window->has_edited = false;
	if (!item->steps_are_final)
		tell_owner(item, MENU_CONFIRMED);
	if (!follow(window, item, item->next))
		window_leave(window, item);
}

/* 1 for the keys that raise a value, -1 for those that lower it, and else 0. */
static int direction_of(enum input_key key)
{
	return (key == INPUT_UP || key == INPUT_CW || key == INPUT_RIGHT) -
	       (key == INPUT_DOWN || key == INPUT_CCW || key == INPUT_LEFT);
}

static void step_value(struct menu_window *window, int direction)
{
	window->has_edited = true;
	if (window->editor) {
		editor_turn(window->editor, window->open, direction);
		return;
	}
	item_step(window->open, direction);
	tell_owner(window->open, direction > 0 ? MENU_RAISED : MENU_LOWERED);
}

static void press_in_edit(struct menu_window *window, enum input_key key, bool has_right_key)
{
	struct editor *editor = window->editor;
	struct item *item = window->open;

	if (editor)
		editor->complaint = NULL;
	if (editor && (key == INPUT_LEFT || key == INPUT_RIGHT))
		editor_move(editor, item, direction_of(key));
	else if (direction_of(key))
		step_value(window, direction_of(key));
	else if (key == INPUT_BACK && editor && editor->cursor && item->back_restarts)
		editor_load(editor, item);
	else if (key == INPUT_BACK)
		go_back(window);
	else if (key == INPUT_ENTER && (!editor || editor_enter(editor, item, has_right_key)))
		confirm(window);
}

void menus_press(struct menus *menus, enum input_key key, bool repeat)
{
	struct menu_window *window = LIST_FIRST(&menus->windows);

	if (!window)
		return;
	window->needs_title = false;
	if (window->open->type == ITEM_MENU)
		press_in_list(window, key, repeat);
	else
		press_in_edit(window, key, menus->has_right_key);
	menus->on_change(menus, false);
}

#include "control/control.h"

#include "base/timer.h"
#include "control/holding.h"
#include "control/own_entries.h"
#include "hardware/input/input.h"

#define MENU_TIMEOUT (60 * SECOND)

struct control {
	struct display *display;
	struct menus menus;
	struct own_entries own_entries;
	struct key_taker *taker;
	struct input input;
	struct key_sink sink;
	struct holding holding;
	ev_timer menu_timer, hold_timer;
};

struct menus *control_menus(struct control *control)
{
	return &control->menus;
}

void control_set_key_taker(struct control *control, struct key_taker *taker)
{
	control->taker = taker;
}

const char *control_failure(const struct control *control)
{
	return control->input.failure;
}

static void restart_menu_timer(struct control *control)
{
	timer_set(display_loop(control->display), &control->menu_timer, clock_now() + MENU_TIMEOUT);
}

static void on_menus_changed(struct menus *menus, bool raised)
{
	struct control *control = CONTAINER_OF(menus, struct control, menus);
	struct edit edit = display_edit(control->display, ORIGIN_MENU, NULL);
	struct widget_list widgets = { 0 };
	struct cursor cursor;

	if (LIST_EMPTY(&menus->windows)) {
		edit_hide_menu(&edit);
		ev_timer_stop(display_loop(control->display), &control->menu_timer);
		return;
	}
	if (!ev_is_active(&control->menu_timer))
		restart_menu_timer(control);
	own_entries_update(&control->own_entries);
	menus_draw(menus, edit_size(&edit), &edit.scene->font, &widgets, &cursor);
	edit_show_menu(&edit, &widgets, cursor, raised);
	widget_list_free(&widgets);
}

static void on_menu_timer(struct ev_loop *loop, ev_timer *timer, int events)
{
	menus_time_out(&CONTAINER_OF(timer, struct control, menu_timer)->menus);
}

static void announce(struct control *control, enum input_key key, bool repeat, const char *screen)
{
	cJSON *payload = cJSON_CreateObject();

	cJSON_AddStringToObject(payload, "key", param_specs[P_KEY].words[key]);
	cJSON_AddBoolToObject(payload, "repeat", repeat);
	cJSON_AddItemToObject(payload, "screen",
			      screen ? cJSON_CreateString(screen) : cJSON_CreateNull());
	display_announce(control->display, EVENT_KEY, payload, 0);
}

static void act_by_default(struct control *control, struct edit *edit, const char *name,
			   enum input_key key)
{
	const struct screen *visible = scene_find(edit->scene, name);

	if (key == INPUT_DOWN || key == INPUT_RIGHT || key == INPUT_CW)
		edit_page(edit, 1);
	else if (key == INPUT_UP || key == INPUT_LEFT || key == INPUT_CCW)
		edit_page(edit, -1);
	else if (key == INPUT_ENTER)
		menus_open_main(&control->menus);
	else if (key == INPUT_BACK && visible && visible->properties.priority == PRIORITY_ALERT)
		edit_delete_screen(edit, name);
}

void control_press(struct control *control, enum input_key key, bool repeat)
{
	struct error ignored;
	struct edit edit = display_edit(control->display, ORIGIN_MENU, &ignored);
	const struct screen *visible = scene_advance(edit.scene, edit.now);
	char name[LIMIT_NAME + 1];

	/* A copy, since the screen may be gone once the key has had its effect. */
	copy_string(name, sizeof name, visible ? visible->name : "");
	bool only_wakes = edit_wake(&edit);
	bool is_reserved =
		!only_wakes && control->taker && control->taker->take(control->taker, key, name);
	bool screen_takes =
		!only_wakes && !is_reserved && visible && visible->properties.keys & 1U << key;

	announce(control, key, repeat, screen_takes ? name : NULL);
	if (!LIST_EMPTY(&control->menus.windows)) {
		restart_menu_timer(control);
		own_entries_update(&control->own_entries);
	}
	if (only_wakes || is_reserved || screen_takes)
		return;
	if (equal(name, MENU_SCREEN))
		menus_press(&control->menus, key, repeat);
	else
		act_by_default(control, &edit, name, key);
}

static void on_press(struct holding *holding, enum input_key key, bool repeat)
{
	control_press(CONTAINER_OF(holding, struct control, holding), key, repeat);
}

static void on_hold_timer(struct ev_loop *loop, ev_timer *timer, int events)
{
	struct control *control = CONTAINER_OF(timer, struct control, hold_timer);

	timer_set(loop, timer, holding_advance(&control->holding, clock_now()));
}

static void on_key(struct key_sink *sink, enum input_key key, enum key_change change, int64_t time)
{
	struct control *control = CONTAINER_OF(sink, struct control, sink);

	holding_change(&control->holding, key, change, time);
	timer_set(display_loop(control->display), &control->hold_timer,
		  holding_advance(&control->holding, time));
}

static void on_input_status(struct input *input)
{
	display_announce(CONTAINER_OF(input, struct control, input)->display, EVENT_PANEL, NULL, 0);
}

void control_configure(struct control *control)
{
	const struct input_settings *settings = &display_config(control->display)->keys;
	unsigned wired = input_wired_keys(settings);

	input_configure(&control->input, settings);
	control->menus.has_right_key = !wired || wired & 1U << INPUT_RIGHT;
	control->holding.held_enter_is_back =
		wired & BIT(INPUT_ENTER) && !(wired & BIT(INPUT_BACK));
	on_menus_changed(&control->menus, false);
}

struct control *control_start(struct display *display)
{
	struct control *control = must(malloc(sizeof *control));

	*control = (struct control){ display, .sink = { on_key }, .holding = { on_press },
				     .input = { display_loop(display), &control->sink,
						on_input_status } };
	ev_init(&control->hold_timer, on_hold_timer);
	/* After a delay in the loop, a release that has come meanwhile is seen first. */
	ev_set_priority(&control->hold_timer, DRAW_PRIORITY);
	ev_init(&control->menu_timer, on_menu_timer);
	menus_init(&control->menus, on_menus_changed);
	own_entries_init(&control->own_entries, display, &control->menus);
	control_configure(control);
	return control;
}

void control_stop(struct control *control)
{
	struct edit edit = display_edit(control->display, ORIGIN_MENU, NULL);

	input_stop(&control->input);
	menus_finish(&control->menus);
	edit_hide_menu(&edit);
	ev_timer_stop(display_loop(control->display), &control->menu_timer);
	ev_timer_stop(display_loop(control->display), &control->hold_timer);
	free(control);
}

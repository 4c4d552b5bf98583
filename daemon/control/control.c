#include "control/control.h"

#include "base/timer.h"

#define BACK_HOLD (600 * MILLISECOND)
#define MENU_TIMEOUT (60 * SECOND)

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

static cJSON *describe_press(enum input_key key, bool repeat, const char *screen)
{
	cJSON *payload = cJSON_CreateObject();

	cJSON_AddStringToObject(payload, "key", param_specs[P_KEY].words[key]);
	cJSON_AddBoolToObject(payload, "repeat", repeat);
	cJSON_AddItemToObject(payload, "screen",
			      *screen ? cJSON_CreateString(screen) : cJSON_CreateNull());
	return payload;
}

/* The taker gets the key once, in words of its own, even if it is among the subscribers. */
static void give_to_taker(struct control *control, const struct taker *taker,
			  const struct claim *claim, enum input_key key, bool repeat)
{
	cJSON *payload = describe_press(key, repeat, claim->screen);

	cJSON_AddTrueToObject(payload, "taken");
	if (claim->hold)
		cJSON_AddNumberToObject(payload, "hold", to_seconds(claim->hold));
	display_announce(control->display, EVENT_KEY, payload, taker->number);
	display_announce(control->display, EVENT_KEY, describe_press(key, repeat, ""),
			 -taker->number);
	control->taken_by[key] = taker->number;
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

static void on_press(struct holding *holding, enum input_key key, bool repeat)
{
	struct control *control = CONTAINER_OF(holding, struct control, holding);
	struct error ignored;
	struct edit edit = display_edit(control->display, ORIGIN_MENU, &ignored);
	struct stroke stroke = stroke_on(scene_advance(edit.scene, edit.now), key);
	const struct taker *taker = takers_find(&control->takers, &stroke, 0);
	const struct claim *claim = taker_claim(taker, &stroke, 0);
	/* In the dark one cannot see what a key would do, unless it does the same everywhere. */
	bool only_wakes = edit_wake(&edit) && (!claim || *claim->screen);
	bool is_in_menu = equal(stroke.screen, MENU_SCREEN);
	bool is_spent = only_wakes || (control->filter &&
				       control->filter->take(control->filter, key, stroke.screen));
	bool screen_takes = !is_spent && stroke.is_for_screen && !is_in_menu;

	/* A taker gets the repeats of its own presses, and no others. */
	if (repeat && !is_spent && control->taken_by[key] != (taker ? taker->number : 0))
		return;
	if (!LIST_EMPTY(&control->menus.windows)) {
		restart_menu_timer(control);
		own_entries_update(&control->own_entries);
	}
	if (taker && claim && !is_spent) {
		give_to_taker(control, taker, claim, key, repeat);
		return;
	}
	display_announce(control->display, EVENT_KEY,
			 describe_press(key, repeat, screen_takes ? stroke.screen : ""), 0);
	if (is_spent || screen_takes)
		return;
	if (is_in_menu)
		menus_press(&control->menus, key, repeat);
	else
		act_by_default(control, &edit, stroke.screen, key);
}

static void on_release(struct holding *holding, enum input_key key, int64_t held_for)
{
	struct control *control = CONTAINER_OF(holding, struct control, holding);
	cJSON *payload = cJSON_CreateObject();
	int64_t taker = control->taken_by[key];

	cJSON_AddStringToObject(payload, "key", param_specs[P_KEY].words[key]);
	cJSON_AddNumberToObject(payload, "seconds", to_seconds(held_for - held_for % MILLISECOND));
	if (taker)
		display_announce(control->display, EVENT_RELEASE, cJSON_Duplicate(payload, true),
				 taker);
	display_announce(control->display, EVENT_RELEASE, payload, -taker);
	control->taken_by[key] = 0;
}

/* The screen on which a key went down counts for all of a hold, whatever comes up meanwhile. */
static int64_t on_hold(struct holding *holding, enum input_key key, int64_t held_for)
{
	struct control *control = CONTAINER_OF(holding, struct control, holding);
	struct edit edit = display_edit(control->display, ORIGIN_MENU, NULL);
	struct stroke *stroke = &control->strokes[key];

	if (!held_for)
		*stroke = stroke_on(scene_advance(edit.scene, edit.now), key);
	const struct taker *taker = takers_find(&control->takers, stroke, NEVER);
	const struct claim *reached = taker_claim(taker, stroke, held_for);
	const struct claim *next = taker_claim(taker, stroke, held_for + 1);

	if (!taker && key == INPUT_ENTER && control->held_enter_is_back) {
		if (held_for == BACK_HOLD) {
			on_press(holding, INPUT_BACK, false);
			on_release(holding, INPUT_BACK, 0);
		}
		return held_for ? NEVER : BACK_HOLD;
	}
	if (taker && reached && held_for && reached->hold == held_for) {
		edit_wake(&edit);
		give_to_taker(control, taker, reached, key, false);
	}
	return next ? next->hold : NEVER;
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

void control_press(struct control *control, enum input_key key, int64_t duration)
{
	int64_t now = clock_now();

	holding_change(&control->holding, key, KEY_PRESSED, now);
	control->holding.keys[key].ends = now + duration;
	timer_set(display_loop(control->display), &control->hold_timer,
		  holding_advance(&control->holding, now));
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
	control->held_enter_is_back = wired & BIT(INPUT_ENTER) && !(wired & BIT(INPUT_BACK));
	on_menus_changed(&control->menus, false);
}

struct control *control_start(struct display *display)
{
	struct control *control = must(malloc(sizeof *control));

	*control = (struct control){
		display, .sink = { on_key }, .holding = { on_hold, on_press, on_release },
		.input = { display_loop(display), &control->sink, on_input_status }
	};
	ev_init(&control->hold_timer, on_hold_timer);
	/* After a delay in the loop, a release that has come meanwhile is seen first. */
	ev_set_priority(&control->hold_timer, DRAW_PRIORITY);
	ev_init(&control->menu_timer, on_menu_timer);
	menus_init(&control->menus, on_menus_changed);
	own_entries_init(&control->own_entries, display, &control->menus);
	hardware_pass_keys(display_hardware(display), &control->sink);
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

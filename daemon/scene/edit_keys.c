/* The part of edit.h that keys and menus use. */
#include "scene/edit.h"
#include "scene/private.h"
#include "util/clock.h"

/* How long a screen stays that the user has turned to. */
#define HOLD_TIME (30 * SECOND)

bool edit_wake(struct edit *edit)
{
	struct lighting *lighting = &edit->scene->lighting;
	bool was_dark = lighting_is_idle(lighting, edit->now);

	lighting_wake(lighting, edit->now);
	scene_changed(edit->scene);
	return was_dark;
}

static void turn_to(struct edit *edit, const struct screen *screen)
{
	if (!screen)
		return;
	rotation_invite(&edit->scene->rotation, screen, edit->now + HOLD_TIME);
	scene_changed(edit->scene);
}

void edit_page(struct edit *edit, int direction)
{
	const struct rotation *rotation = &edit->scene->rotation;

	turn_to(edit,
		rotation_neighbour(rotation, &edit->scene->screens, rotation->current, direction));
}

void edit_turn_to(struct edit *edit, const char *screen)
{
	turn_to(edit, scene_find(edit->scene, screen));
}

void edit_show_menu(struct edit *edit, const struct widget_list *widgets, struct cursor cursor,
		    bool raise)
{
	struct scene *scene = edit->scene;

	if (raise || !scene->menu) {
		/* The alerts that are there must get their arrival first, to be covered. */
		scene_advance(scene, edit->now);
		scene->menu_arrival = ++scene->rotation.arrivals;
	}
	if (!scene->menu) {
		scene->menu = screen_new(MENU_SCREEN);
		scene->menu->serial = ++scene->serials;
		/* At this priority, `idle_off` leaves the backlight on. */
		scene->menu->properties.priority = PRIORITY_HIGH;
	}
	scene->menu->properties.cursor = cursor;
	screen_replace(scene->menu, widgets->at, widgets->count, edit->now);
	scene_changed(scene);
}

void edit_hide_menu(struct edit *edit)
{
	struct scene *scene = edit->scene;

	if (!scene->menu)
		return;
	scene_advance(scene, edit->now);
	scene_free_screen(scene, scene->menu);
	scene->menu = NULL;
	scene_changed(scene);
}

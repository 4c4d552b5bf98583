/* The scene as time passes: which screen is visible, and the frame that shows it. */
#include "scene/private.h"
#include "util/clock.h"

#define SHORTEST_AUTO_TTL (5 * SECOND)

static void expire(struct scene *scene, int64_t now)
{
	scene->next_expiry = NEVER;
	for (struct screen *screen = TAILQ_FIRST(&scene->screens), *next; screen; screen = next) {
		next = TAILQ_NEXT(screen, link);
		if (screen->expires <= now)
			scene_remove_screen(scene, screen);
		else
			scene->next_expiry = MIN(scene->next_expiry, screen->expires);
	}
}

struct screen *scene_advance(struct scene *scene, int64_t now)
{
	expire(scene, now);
	if (scene->message && scene->screen_count)
		scene_set_message(scene, NULL, now);
	/* Beneath the menu, the rotation stands still. */
	if (scene->shows_menu)
		scene->rotation.turn_began = now;
	struct screen *screen = rotation_advance(&scene->rotation, &scene->screens, now);

	scene->shows_menu =
		scene->menu && !rotation_has_alert_since(&scene->screens, scene->menu_arrival);
	return scene->shows_menu ? scene->menu : screen;
}

static struct pen draw_screen(struct scene *scene, struct screen *screen, struct moment moment,
			      struct canvas *canvas)
{
	struct pen pen = { &scene->font, canvas, moment };

	canvas->cols = scene->settings.size.cols;
	canvas->rows = scene->settings.size.rows;
	screen_draw(screen, screen == scene->menu ? 0 : scene->rotation.shown_since, &pen);
	scene->shaped_bytes += pen.shaped_bytes;
	return pen;
}

static void fill_in_image(struct scene *scene, const struct screen *screen, struct view *view)
{
	struct image *image = &view->frame.image;

	slots_assign(&scene->slots, &scene->font, &view->canvas, image);
	image->on = scene->display_is_on || scene->shows_menu ||
		    (screen && screen->properties.priority >= PRIORITY_ALERT);
	if (screen && screen->properties.cursor.row < view->canvas.rows &&
	    screen->properties.cursor.col < view->canvas.cols)
		image->cursor = screen->properties.cursor;
}

static void draw(struct scene *scene, struct screen *screen, struct moment moment,
		 struct view *result)
{
	struct screen *shown = scene->message && !scene->shows_menu ? scene->message : screen;
	struct view view = { .serial = screen ? screen->serial : 0, .drawn = moment };

	if (scene->drawn != shown)
		screen_forget_shapes(scene->drawn, 0);
	scene->drawn = shown;
	struct pen pen = draw_screen(scene, shown, moment, &view.canvas);

	if (!scene->shows_menu)
		scene->rotation.turn_length = screen && screen->properties.duration
						      ? screen->properties.duration
						      : MAX(scene->settings.rotate, pen.pass);
	copy_string(view.screen, sizeof view.screen, screen ? screen->name : "");
	fill_in_image(scene, shown, &view);
	int64_t next_levels = lighting_draw(&scene->lighting, screen ? &screen->properties : NULL,
					    moment.now, &view.frame.levels);

	view.backlight = scene->lighting.shown;
	view.general = scene->lighting.general;
	view.next = pen.next;
	view.next.now = MIN(MIN(pen.next.now, next_levels),
			    MIN(scene->next_expiry,
				scene->shows_menu ? NEVER : rotation_turn_end(&scene->rotation)));
	*result = view;
}

void scene_draw(struct scene *scene, struct moment moment, struct view *view)
{
	draw(scene, scene_advance(scene, moment.now), moment, view);
}

/* It draws a copy, so that the screen itself keeps no cells while it is not visible. */
static int64_t reading_time(struct scene *scene, struct screen *screen, struct moment moment)
{
	struct widget_list widgets =
		screen->to_measure.at ? screen->to_measure : screen_widgets(screen);
	struct screen *copy = screen_new("");
	struct canvas scratch;

	copy->to_measure = widgets;
	screen->to_measure = (struct widget_list){ 0 };
	screen_replace(copy, widgets.at, widgets.count, moment.now);
	int64_t pass = draw_screen(scene, copy, moment, &scratch).pass;

	screen_free(copy);
	return pass;
}

bool scene_measure(struct scene *scene, const char *name, struct moment moment)
{
	struct screen *screen;

	TAILQ_FOREACH(screen, &scene->screens, link)
		if (screen->properties.ttl == TIME_AUTO && (!name || equal(name, screen->name)))
			break;
	if (!screen)
		return false;
	int64_t time = reading_time(scene, screen, moment);

	screen->properties.ttl = CLAMP(time, SHORTEST_AUTO_TTL, from_seconds(LONGEST_TIME_SECONDS));
	screen->expires = screen->refreshed + screen->properties.ttl;
	scene->revision += !screen->properties.owner;
	scene_changed(scene);
	return true;
}

void scene_draw_last(struct scene *scene, struct moment moment, const char *farewell, bool lit,
		     struct view *view)
{
	struct screen *screen = scene_advance(scene, moment.now);

	if (farewell) {
		scene_set_message(scene, farewell, moment.now);
		scene->display_is_on = true;
	}
	draw(scene, screen, moment, view);
	lighting_settle(&scene->lighting, lit, &view->frame.levels);
}

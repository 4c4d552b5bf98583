/* The scene as time passes: which screen is visible, and the frame that shows it. */
#include "scene/private.h"
#include "util/clock.h"

/* Enough for the longest text on each row. */
enum { SHAPING_BUDGET = MAX_ROWS * LIMIT_TEXT };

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

static struct screen *advance(struct scene *scene, int64_t now)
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

const struct screen *scene_advance(struct scene *scene, int64_t now)
{
	return advance(scene, now);
}

/* `keeper` is scene->drawn or scene->measured. The screen that it held loses its shaped texts. */
static struct pen draw_screen(struct scene *scene, struct screen *screen, struct screen **keeper,
			      struct moment moment, struct canvas *canvas)
{
	struct pen pen = { &scene->font, canvas, moment, SHAPING_BUDGET };

	if (*keeper != screen && scene->drawn != scene->measured)
		screen_forget_shapes(*keeper);
	*keeper = screen;
	canvas->cols = scene->settings.size.cols;
	canvas->rows = scene->settings.size.rows;
	screen_draw(screen, screen == scene->menu ? 0 : scene->rotation.shown_since, &pen);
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

static bool draw(struct scene *scene, struct screen *screen, struct moment moment,
		 struct view *result)
{
	struct screen *shown = scene->message && !scene->shows_menu ? scene->message : screen;
	struct view view = { .serial = screen ? screen->serial : 0, .drawn = moment };
	struct pen pen = draw_screen(scene, shown, &scene->drawn, moment, &view.canvas);

	if (pen.unfinished) {
		/* Its turn lasts until it is drawn, or such screens would pass it on for ever. */
		scene->rotation.turn_length = moment.now + SECOND - scene->rotation.turn_began;
		return false;
	}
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
	return true;
}

bool scene_draw(struct scene *scene, struct moment moment, struct view *view)
{
	return draw(scene, advance(scene, moment.now), moment, view);
}

static struct screen *next_to_measure(const struct scene *scene)
{
	struct screen *screen = scene->measured;

	if (screen && screen->properties.ttl == TIME_AUTO)
		return screen;
	TAILQ_FOREACH(screen, &scene->screens, link)
		if (screen->properties.ttl == TIME_AUTO)
			break;
	return screen;
}

bool scene_measure(struct scene *scene, struct moment moment)
{
	struct canvas scratch;

	if (!scene->needs_measuring)
		return true;
	struct screen *screen = next_to_measure(scene);
	struct pen pen = draw_screen(scene, screen, &scene->measured, moment, &scratch);

	if (screen && !pen.unfinished) {
		screen->properties.ttl =
			CLAMP(pen.pass, SHORTEST_AUTO_TTL, from_seconds(LONGEST_TIME_SECONDS));
		screen->expires = screen->refreshed + screen->properties.ttl;
		scene->revision += !screen->properties.owner;
		scene->on_change(scene->context);
	}
	scene->needs_measuring = screen;
	return !screen;
}

void scene_draw_last(struct scene *scene, struct moment moment, const char *farewell, bool lit,
		     struct view *view)
{
	struct screen *screen = advance(scene, moment.now);

	if (farewell) {
		scene_set_message(scene, farewell, moment.now);
		scene->display_is_on = true;
	}
	while (!draw(scene, screen, moment, view))
		continue;
	lighting_settle(&scene->lighting, lit, &view->frame.levels);
}

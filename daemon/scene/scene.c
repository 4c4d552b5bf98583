#include <search.h>

#include "scene/private.h"
#include "scene/rows.h"
#include "util/clock.h"
#include "util/parse.h"

struct scene *scene_new(void (*on_change)(void *context), void *context, int64_t now)
{
	struct scene *scene = must(calloc(1, sizeof *scene));

	TAILQ_INIT(&scene->screens);
	scene->display_is_on = true;
	scene->message = screen_new("");
	scene->on_change = on_change;
	scene->context = context;
	lighting_wake(&scene->lighting, now);
	return scene;
}

void scene_free(struct scene *scene)
{
	for (struct screen *screen = TAILQ_FIRST(&scene->screens), *next; screen; screen = next) {
		next = TAILQ_NEXT(screen, link);
		scene_remove_screen(scene, screen);
	}
	screen_free(scene->message);
	free(scene->font.glyphs);
	free(scene);
}

void scene_free_screen(struct scene *scene, struct screen *screen)
{
	if (scene->drawn == screen)
		scene->drawn = NULL;
	screen_free(screen);
}

void scene_set_message(struct scene *scene, const char *text, int64_t now)
{
	struct row_edit rows = { scene->settings.size };
	struct widget style;

	scene_free_screen(scene, scene->message);
	scene->message = text ? screen_new("") : NULL;
	if (!text)
		return;
	widget_init(&style, "", &text_widget);
	row_edit_write(&rows, &style, text);
	row_edit_apply(&rows, scene->message, now);
	row_edit_finish(&rows);
}

static void set_font(struct scene *scene, struct font font)
{
	if (slot_count(&font) != slot_count(&scene->font) || font.tall != scene->font.tall)
		scene->slots = (struct slots){ 0 };
	font.glyphs = scene->font.glyphs;
	font.glyph_count = scene->font.glyph_count;
	scene->font = font;
	screen_forget_shapes(scene->drawn, 0);
}

void scene_configure(struct scene *scene, const struct scene_settings *settings, int64_t now)
{
	bool new_backlight = !backlight_equal(&settings->backlight, &scene->settings.backlight);
	bool new_contrast = settings->contrast != scene->settings.contrast;

	if (new_backlight)
		scene->lighting.general = settings->backlight;
	if (new_contrast)
		scene->lighting.contrast = settings->contrast;
	/* While nothing has been changed, there is nothing in the saved state to go out of date. */
	scene->revision += scene->revision && (new_backlight || new_contrast);
	scene->lighting.profile = settings->profile;
	scene->settings = *settings;
	scene->settings.greeting = NULL;
	set_font(scene, settings->font);
	if (scene->message)
		scene_set_message(scene, settings->greeting, now);
}

struct screen *scene_add_screen(struct scene *scene, const char *name)
{
	struct screen *screen = screen_new(name);

	screen->serial = ++scene->serials;
	TAILQ_INSERT_TAIL(&scene->screens, screen, link);
	must(tsearch(screen, &scene->screen_tree, compare_names));
	scene->screen_count++;
	return screen;
}

void scene_remove_screen(struct scene *scene, struct screen *screen)
{
	tdelete(screen, &scene->screen_tree, compare_names);
	TAILQ_REMOVE(&scene->screens, screen, link);
	scene->screen_count--;
	scene->widget_count -= screen->widget_count;
	scene->revision += !screen->properties.owner;
	scene_free_screen(scene, screen);
}

struct screen *scene_find(const struct scene *scene, const char *name)
{
	return find_by_name(&scene->screen_tree, name);
}

const struct screen *scene_find_or_fail(const struct scene *scene, const char *name,
					struct error *error)
{
	const struct screen *screen = scene_find(scene, name);

	if (!screen)
		error_set(error, ERROR_NOT_FOUND,
			  "there is no screen %s; lcdctl screen list (screen.list) shows them",
			  name);
	return screen;
}

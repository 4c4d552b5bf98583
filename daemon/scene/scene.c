#include "scene/scene.h"

#include <search.h>

#include "util/basics.h"
#include "util/clock.h"

static int compare_names(const void *a, const void *b)
{
	return strcmp(a, b);
}

static void *find_named(void *const *tree, const char *name)
{
	void **node = tfind(name, tree, compare_names);

	return node ? *node : NULL;
}

void scene_init(struct scene *scene)
{
	*scene = (struct scene){ 0 };
	TAILQ_INIT(&scene->screens);
}

struct screen *scene_find(const struct scene *scene, const char *name)
{
	return find_named(&scene->screen_tree, name);
}

struct screen_properties default_screen_properties(void)
{
	return (struct screen_properties){ .priority = PRIORITY_NORMAL, .ttl = NEVER };
}

struct screen *scene_create(struct scene *scene, const char *name)
{
	struct screen *screen = must(calloc(1, sizeof *screen));

	copy_string(screen->name, sizeof screen->name, name);
	screen->properties = default_screen_properties();
	screen->expires = NEVER;
	screen->serial = ++scene->serials;
	TAILQ_INIT(&screen->widgets);
	TAILQ_INSERT_TAIL(&scene->screens, screen, link);
	must(tsearch(screen, &scene->screen_tree, compare_names));
	scene->screen_count++;
	return screen;
}

void scene_delete(struct scene *scene, struct screen *screen)
{
	screen_replace(scene, screen, NULL, 0, 0);
	tdelete(screen, &scene->screen_tree, compare_names);
	TAILQ_REMOVE(&scene->screens, screen, link);
	scene->screen_count--;
	free(screen);
}

void scene_delete_all(struct scene *scene)
{
	scene_expire(scene, NEVER);
}

bool scene_delete_owned(struct scene *scene, const void *owner)
{
	int before = scene->screen_count;

	for (struct screen *screen = TAILQ_FIRST(&scene->screens), *next; screen; screen = next) {
		next = TAILQ_NEXT(screen, link);
		if (screen->properties.owner == owner)
			scene_delete(scene, screen);
	}
	return scene->screen_count < before;
}

int64_t scene_expire(struct scene *scene, int64_t now)
{
	int64_t soonest = NEVER;

	for (struct screen *screen = TAILQ_FIRST(&scene->screens), *next; screen; screen = next) {
		next = TAILQ_NEXT(screen, link);
		if (screen->expires <= now)
			scene_delete(scene, screen);
		else
			soonest = MIN(soonest, screen->expires);
	}
	return soonest;
}

void screen_refresh(struct screen *screen, int64_t now)
{
	screen->expires = screen->properties.ttl == NEVER ? NEVER : now + screen->properties.ttl;
}

struct widget *screen_find(const struct screen *screen, const char *name)
{
	return screen ? find_named(&screen->widget_tree, name) : NULL;
}

int screen_widget_count(const struct screen *screen)
{
	return screen ? screen->widget_count : 0;
}

/* The rows' texts lie beneath all other widgets, in the order of their rows. */
static void stack(struct screen *screen, struct widget *widget)
{
	int row = widget_text_row(widget->name);
	struct widget *above = row < 0 ? NULL : TAILQ_FIRST(&screen->widgets);

	while (above && widget_text_row(above->name) >= 0 && widget_text_row(above->name) < row)
		above = TAILQ_NEXT(above, link);
	if (above)
		TAILQ_INSERT_BEFORE(above, widget, link);
	else
		TAILQ_INSERT_TAIL(&screen->widgets, widget, link);
}

static void add(struct scene *scene, struct screen *screen, const struct widget *widget,
		int64_t now)
{
	struct widget *stored = must(malloc(sizeof *stored));

	*stored = *widget;
	stored->text = must(strdup(widget->text));
	stored->changed = now;
	stack(screen, stored);
	must(tsearch(stored, &screen->widget_tree, compare_names));
	screen->widget_count++;
	scene->widget_count++;
}

static void overwrite(struct widget *stored, const struct widget *widget, int64_t now)
{
	struct widget updated = *widget;
	bool same_text = equal(stored->text, widget->text);

	updated.text = same_text ? stored->text : must(strdup(widget->text));
	updated.changed = same_text || !widget->restart ? stored->changed : now;
	updated.link = stored->link;
	if (!same_text)
		free((char *)stored->text);
	*stored = updated;
}

void screen_put(struct scene *scene, struct screen *screen, const struct widget *widget,
		int64_t now)
{
	struct widget *stored = screen_find(screen, widget->name);

	if (stored)
		overwrite(stored, widget, now);
	else
		add(scene, screen, widget, now);
}

void screen_remove(struct scene *scene, struct screen *screen, struct widget *widget)
{
	tdelete(widget, &screen->widget_tree, compare_names);
	TAILQ_REMOVE(&screen->widgets, widget, link);
	screen->widget_count--;
	scene->widget_count--;
	free((char *)widget->text);
	free(widget);
}

void screen_replace(struct scene *scene, struct screen *screen, const struct widget *widgets,
		    size_t count, int64_t now)
{
	struct widget *stored, *next;

	TAILQ_FOREACH(stored, &screen->widgets, link)
		stored->stale = true;
	for (size_t i = 0; i < count; i++) {
		screen_put(scene, screen, &widgets[i], now);
		stored = screen_find(screen, widgets[i].name);
		stored->stale = false;
		TAILQ_REMOVE(&screen->widgets, stored, link);
		stack(screen, stored);
	}
	for (stored = TAILQ_FIRST(&screen->widgets); stored; stored = next) {
		next = TAILQ_NEXT(stored, link);
		if (stored->stale)
			screen_remove(scene, screen, stored);
	}
}

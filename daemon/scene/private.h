/* The inside of the scene. For this folder only. */
#pragma once

#include "scene/rotation.h"
#include "scene/scene.h"

struct scene {
	struct scene_settings settings;
	struct screen_list screens;
	void *screen_tree;
	int screen_count, widget_count;
	uint64_t serials, revision;

	struct font font;
	struct lighting lighting;
	bool display_is_on;
	struct screen *message; /* the greeting until it has been replaced, or the farewell */
	struct screen *menu;	/* NULL while none is open */
	uint64_t menu_arrival;
	bool shows_menu;

	struct rotation rotation;
	struct slots slots;
	struct screen *drawn; /* the only screen that keeps its shaped texts; may be NULL */
	uint64_t shaped_bytes;
	int64_t next_expiry;

	void (*on_change)(void *context);
	void *context;
};

static inline void scene_changed(struct scene *scene)
{
	scene->on_change(scene->context);
}

struct screen *scene_add_screen(struct scene *scene, const char *name);
void scene_remove_screen(struct scene *scene, struct screen *screen);

/* One that is not in the list of screens. Takes NULL. */
void scene_free_screen(struct scene *scene, struct screen *screen);

/* NULL removes it. */
void scene_set_message(struct scene *scene, const char *text, int64_t now);

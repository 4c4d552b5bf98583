/* What the scene's files share. For this folder only. */
#pragma once

#include "scene/scene.h"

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

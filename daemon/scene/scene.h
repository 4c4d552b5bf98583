/* All that clients have put up: screens, and their widgets. Callers keep within the limits. */
#pragma once

#include <stddef.h>

#include "base/frame.h"
#include "scene/light.h"
#include "scene/widget.h"

struct screen_properties {
	enum priority priority;
	int64_t duration;  /* 0 for the default */
	int64_t ttl;	   /* NEVER for none */
	const void *owner; /* the connection that it is bound to, if any */
	struct light_change light;
	struct cursor cursor;
};

struct screen {
	char name[LIMIT_NAME + 1]; /* first, as the key of the scene's tree */
	struct screen_properties properties;
	int64_t expires;
	TAILQ_HEAD(widget_list, widget) widgets; /* from the bottom up */
	void *widget_tree;
	int widget_count;

	uint64_t serial;	 /* rises in order of creation */
	enum priority last_rank; /* as the rotation last saw it */
	uint64_t last_turn;
	TAILQ_ENTRY(screen) link;
};

struct scene {
	TAILQ_HEAD(, screen) screens;
	void *screen_tree;
	int screen_count, widget_count;
	uint64_t serials;
};

void scene_init(struct scene *scene);

struct screen *scene_find(const struct scene *scene, const char *name);
struct screen *scene_create(struct scene *scene, const char *name);
void scene_delete(struct scene *scene, struct screen *screen);
void scene_delete_all(struct scene *scene);

/* Tells whether there were any. */
bool scene_delete_owned(struct scene *scene, const void *owner);

/* Deletes the screens whose time is up, and returns when the next one's is. */
int64_t scene_expire(struct scene *scene, int64_t now);

struct screen_properties default_screen_properties(void);

/* Starts its time to live anew. */
void screen_refresh(struct screen *screen, int64_t now);

/* These take NULL for a screen that is not there. */
struct widget *screen_find(const struct screen *screen, const char *name);
int screen_widget_count(const struct screen *screen);

/* Stores a copy, in the place of a widget of the same name or else on top. */
void screen_put(struct scene *scene, struct screen *screen, const struct widget *widget,
		int64_t now);
void screen_remove(struct scene *scene, struct screen *screen, struct widget *widget);

/* Leaves just these, in this order. A text that was there already keeps moving as it did. */
void screen_replace(struct scene *scene, struct screen *screen, const struct widget *widgets,
		    size_t count, int64_t now);

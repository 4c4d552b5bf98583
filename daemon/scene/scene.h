/*
 * All that is shown: screens, glyphs and the backlight. This is how to read and to draw it, and
 * edit.h is how to change it. It reads no clock and touches no device.
 */
#pragma once

#include "scene/lighting.h"
#include "scene/rotation.h"

/* What the config says. */
struct scene_settings {
	struct size size;
	struct font font; /* without glyphs */
	struct light_profile profile;
	struct backlight backlight;
	double contrast;
	int64_t rotate;
	const char *greeting;
};

/* Other folders only read its members. */
struct scene {
	struct scene_settings settings;
	struct screen_list screens; /* in the order of their creation */
	void *screen_tree;
	int screen_count, widget_count;
	uint64_t serials;
	uint64_t revision; /* rises with each change to something that is saved */

	struct font font;
	struct lighting lighting;
	bool display_is_on;
	struct screen *message; /* the greeting until it has been replaced, or the farewell */
	struct screen *menu;	/* NULL while none is open */
	uint64_t menu_arrival;
	bool shows_menu;

	struct rotation rotation;
	struct slots slots;
	struct screen *drawn;  /* the only screen that keeps its shaped texts; may be NULL */
	uint64_t shaped_bytes; /* of all text turned into cells so far, which is the slow work */
	int64_t next_expiry;

	void (*on_change)(void *context);
	void *context;
};

/* `on_change` is called after each edit. The scene needs its settings before all else. */
struct scene *scene_new(void (*on_change)(void *context), void *context, int64_t now);
void scene_free(struct scene *scene);

/* The backlight and the contrast that clients have set stay, unless the config's were edited. */
void scene_configure(struct scene *scene, const struct scene_settings *settings, int64_t now);

/* NULL if there is none. */
struct screen *scene_find(const struct scene *scene, const char *name);
const struct screen *scene_find_or_fail(const struct scene *scene, const char *name,
					struct error *error);

/* The scene as it looks at one moment. */
struct view {
	struct frame frame;
	struct canvas canvas;
	char screen[LIMIT_NAME + 1];	     /* empty for none */
	uint64_t serial;		     /* tells screens of the same name apart */
	struct backlight backlight, general; /* with and without the screen's own setting */
	struct color glow; /* of the panel in pictures; for the caller to fill in */
	struct moment drawn;
	struct moment next; /* when it changes by itself; NEVER on either clock if it does not */
};

/* Deletes the screens whose time is up. Returns the visible screen, the menu's, or NULL. */
struct screen *scene_advance(struct scene *scene, int64_t now);

void scene_draw(struct scene *scene, struct moment moment, struct view *view);

/*
 * Works out the ttl of that screen if it is still "auto". For a NULL name it takes any one such
 * screen. Returns whether it had one.
 */
bool scene_measure(struct scene *scene, const char *name, struct moment moment);

/* What stays when lcdd ends: `farewell`, or for NULL the visible screen, with a steady light. */
void scene_draw_last(struct scene *scene, struct moment moment, const char *farewell, bool lit,
		     struct view *view);

/*
 * All that is shown: screens, glyphs and the backlight. This is how to read and to draw it, and
 * edit.h is how to change it. It reads no clock and touches no device.
 */
#pragma once

#include "scene/lighting.h"
#include "scene/widget/pen.h"

struct scene;
struct screen;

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

/* `on_change` is called after each edit. The scene needs its settings before all else. */
struct scene *scene_new(void (*on_change)(void *context), void *context, int64_t now);
void scene_free(struct scene *scene);

/* The backlight and the contrast that clients have set stay, unless the config's were edited. */
void scene_configure(struct scene *scene, const struct scene_settings *settings, int64_t now);

const struct font *scene_font(const struct scene *scene);
const struct lighting *scene_lighting(const struct scene *scene);
bool scene_display_is_on(const struct scene *scene);
int scene_widget_count(const struct scene *scene);

/* Rises with each change to something that is saved. */
uint64_t scene_revision(const struct scene *scene);

/* How much text has been turned into cells so far, which is what makes drawing slow. */
uint64_t scene_shaped_bytes(const struct scene *scene);

/* NULL if there is none. */
const struct screen *scene_find(const struct scene *scene, const char *name);
const struct screen *scene_find_or_fail(const struct scene *scene, const char *name,
					struct error *error);

/* In the order of their creation, from NULL to NULL. */
const struct screen *scene_next_screen(const struct scene *scene, const struct screen *screen);

const char *screen_name(const struct screen *screen);
const struct screen_properties *screen_properties(const struct screen *screen);
bool screen_is_empty(const struct screen *screen);
int64_t screen_expiry(const struct screen *screen);

/* From the bottom up. It holds a reference to each. */
struct widget_list {
	struct widget **at;
	size_t count;
};

struct widget_list screen_widgets(const struct screen *screen);

/* Appends a copy. */
void widget_list_add(struct widget_list *list, const struct widget *widget);
void widget_list_free(struct widget_list *list);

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

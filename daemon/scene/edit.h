/*
 * The one way to change what is shown. It keeps the scene within its rules and limits, whoever
 * asks. A function that returns false has changed nothing, and says why in the edit's error.
 */
#pragma once

#include "scene/scene.h"
#include "util/buffer.h"

enum origin {
	ORIGIN_CLIENT,
	/* It names its screens with a leading _, which clients may not. */
	ORIGIN_LCDPROC,
	/* All of it was accepted once, though perhaps for a larger panel or another backlight. */
	ORIGIN_SAVED,
	/* The user at the panel, through its keys. */
	ORIGIN_MENU,
};

struct edit {
	struct scene *scene;
	enum origin origin;
	int64_t now;
	struct error *error;
	struct buffer warnings; /* a line for each loss of text; the caller frees it */
	struct buffer unshown;	/* a client's characters that show as ?; the caller frees it */
};

/* Adds to `unshown`, for a text that the edit puts on the panel. Takes NULL. */
void edit_note_unshown(struct edit *edit, const char *text);

/* Adds to `warnings`, if the backlight cannot show the change. */
void edit_note_shortfall(struct edit *edit, const struct backlight_change *change);

/* What rows and columns must lie within. */
struct size edit_size(const struct edit *edit);

/* The screen that an edit is for, and the properties that it is to have afterwards. */
struct screen_change {
	const char *name;
	struct screen_properties properties;
	bool sets_ttl; /* so "auto" is for the text as this edit leaves it */
};

/* With the properties that it has now, or that a new one gets. */
struct screen_change screen_change_of(const struct scene *scene, const char *name);

/* These create the screen if need be. `widgets` may be NULL, to keep those that it has. */
bool edit_write(struct edit *edit, const struct screen_change *change, struct arguments *arguments);
bool edit_set_widget(struct edit *edit, const struct screen_change *change,
		     struct arguments *arguments);
bool edit_set_screen(struct edit *edit, const struct screen_change *change,
		     const struct widget_list *widgets);

/* Empties the text of a row, or the whole screen for -1. A screen that is not there is empty. */
bool edit_clear(struct edit *edit, const char *screen, int row);
bool edit_delete_widget(struct edit *edit, const char *screen, const char *widget);
bool edit_delete_screen(struct edit *edit, const char *screen);

/* Those that are bound to `owner`, or all for NULL. */
void edit_delete_screens(struct edit *edit, const void *owner);
bool edit_show_screen(struct edit *edit, const char *screen);

/* Shortens the time that a screen with a ttl has left. */
void edit_limit_expiry(struct edit *edit, const char *screen, int64_t expiry);

/* How many rows of dots a glyph may have. */
int edit_glyph_height(const struct edit *edit);
bool edit_set_glyph(struct edit *edit, const char *character, const struct shape *shape);
bool edit_delete_glyph(struct edit *edit, const char *character);

/* Error 3 if the config has no backlight. */
bool edit_check_backlight(struct edit *edit);
bool edit_set_backlight(struct edit *edit, const struct backlight_change *change);
bool edit_set_contrast(struct edit *edit, double contrast);
void edit_switch_display(struct edit *edit, bool on);

/* Starts the time of `idle_off` anew, and tells whether it had put the backlight out. */
bool edit_wake(struct edit *edit);

/* These show the next screen (the previous for -1) or a named one, and hold it for a while. */
void edit_page(struct edit *edit, int direction);
void edit_turn_to(struct edit *edit, const char *screen);

/*
 * The menu covers every screen but the alerts that have come since it was last raised. It does not
 * count towards the limits.
 */
void edit_show_menu(struct edit *edit, const struct widget_list *widgets, struct cursor cursor,
		    bool raise);
void edit_hide_menu(struct edit *edit);

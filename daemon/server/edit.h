/* Reads changes out of a call, so that all is checked before anything is changed. */
#pragma once

#include "server/methods.h"

struct screen_edit {
	const char *name;
	struct screen *screen; /* NULL if it is new */
	struct screen_properties properties;
};

/* The call's screen, or error 1. */
struct screen *existing_screen(struct call *call);

bool screen_edit_read(struct screen_edit *edit, struct call *call);

/* Creates the screen if the limits allow it `growth` more widgets. No refusal may follow this. */
bool screen_edit_begin(struct screen_edit *edit, struct call *call, int growth);

/* Once the widgets are in place. */
void screen_edit_finish(struct screen_edit *edit, struct call *call);

/* Changes only the properties that are given. The text stays the request's. */
bool widget_read_properties(struct widget *widget, const struct arguments *arguments,
			    struct error *error);

/* A whole widget: `old`, if there is one, with the changes. */
bool widget_read(struct widget *widget, const struct widget *old, const struct arguments *arguments,
		 struct call *call);
bool widget_check_box(const struct widget *widget, struct size size, struct error *error);

bool light_change_read(struct light_change *change, const struct arguments *arguments,
		       struct error *error);

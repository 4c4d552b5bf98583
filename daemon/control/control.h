/* Decides who gets a key, and keeps the top menu on the panel. */
#pragma once

#include "control/menu/menus.h"
#include "control/takers.h"
#include "display/display.h"

struct control;

struct control *control_start(struct display *display);

/* After the display has got a new config. */
void control_configure(struct control *control);
void control_stop(struct control *control);

struct menus *control_menus(struct control *control);
struct taker_list *control_takers(struct control *control);

/* For the keys that LCDproc's clients reserve. */
struct key_filter {
	/* Is asked first. `screen` is the name of the visible one, or "". */
	bool (*take)(struct key_filter *filter, enum input_key key, const char *screen);
};

void control_set_key_filter(struct control *control, struct key_filter *filter);

/* As if a button went down now, and up after `duration`. */
void control_press(struct control *control, enum input_key key, int64_t duration);

/* Why the keys do not work, or "". */
const char *control_failure(const struct control *control);

/* Decides who gets a key, and keeps the top menu on the panel. */
#pragma once

#include "control/holding.h"
#include "control/own_entries.h"
#include "control/takers.h"
#include "hardware/input/input.h"

/* For the keys that LCDproc's clients reserve. */
struct key_filter {
	/* Is asked first. `screen` is the name of the visible one, or "". */
	bool (*take)(struct key_filter *filter, enum input_key key, const char *screen);
};

struct control {
	struct display *display;
	struct menus menus;
	struct key_filter *filter; /* may be NULL */
	struct taker_list takers;
	struct input input;

	/* The rest is its own. */
	struct own_entries own_entries;
	struct key_sink sink;
	struct holding holding;
	bool held_enter_is_back;
	/* For each key that is down: where it was pressed, and the taker that got it, or 0. */
	struct stroke strokes[INPUT_KEYS];
	int64_t taken_by[INPUT_KEYS];
	ev_timer menu_timer, hold_timer;
};

struct control *control_start(struct display *display);

/* After the display has got a new config. */
void control_configure(struct control *control);
void control_stop(struct control *control);

/* As if a button went down now, and up after `duration`. */
void control_press(struct control *control, enum input_key key, int64_t duration);

/* Decides who gets a key, and keeps the top menu on the panel. */
#pragma once

#include "control/menu/menus.h"
#include "display/display.h"

struct control;

struct control *control_start(struct display *display);

/* After the display has got a new config. */
void control_configure(struct control *control);
void control_stop(struct control *control);

struct menus *control_menus(struct control *control);

/* For keys that are reserved outside the scene, as those of LCDproc's clients are. */
struct key_taker {
	/* Is asked first. `screen` is the name of the visible one, or "". */
	bool (*take)(struct key_taker *taker, enum input_key key, const char *screen);
};

void control_set_key_taker(struct control *control, struct key_taker *taker);

void control_press(struct control *control, enum input_key key, bool repeat);

/* Why the keys do not work, or "". */
const char *control_failure(const struct control *control);

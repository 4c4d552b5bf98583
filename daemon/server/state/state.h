/* Keeps screens, glyphs and the backlight in a file, within a second of each change. */
#pragma once

#include "display/display.h"

struct state;

/* Restores what the file holds. `path` is empty if nothing is to be kept. */
struct state *state_start(struct display *display, const char *path);

/* After a reload, which also gives a file that was refused another try. */
void state_set_path(struct state *state, const char *path);

/* Why nothing can be saved, or empty. The text lasts as long as the state, and follows it. */
const char *state_failure(const struct state *state);

/* Saves what is unsaved, and frees the state. */
void state_stop(struct state *state);

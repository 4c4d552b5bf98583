/* Keeps screens, glyphs and the light in a file, which is replaced whole or not at all. */
#pragma once

#include <stdio.h>

#include "display/display.h"

struct state {
	struct display *display;
	char path[STATE_PATH_SIZE]; /* empty if nothing is kept */
	bool unsaved, failing;
	ev_timer timer;

	/* Waiting for a memory card can take seconds, so a thread does that. */
	bool committing;
	pthread_t thread;
	ev_async committed;
	FILE *draft;
	int cause; /* of the commit's failure */
};

/* Restores the file, or sets it aside if it is damaged. */
void state_start(struct state *state, struct display *display, const char *path);
void state_move(struct state *state, const char *path);

/* Saves within a second. */
void state_changed(struct state *state);

/* Saves what is unsaved. */
void state_stop(struct state *state);

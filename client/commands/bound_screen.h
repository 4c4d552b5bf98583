/* A screen for demo and test. It lies above the others, and goes when lcdctl does. */
#pragma once

#include "connection/client.h"

struct bound_screen {
	struct client *client;
	const char *name;
	int cols, rows;
	double duration;    /* of one part of the show, in seconds */
	enum status status; /* after a failure, nothing more happens */
};

/* --duration wins over `duration`. */
struct bound_screen screen_open(struct client *client, const char *name, double duration);

/* Empties it, and gives it a colour, which counts only where there is a light. */
void screen_reset(struct bound_screen *screen, const char *color);

/* A parameter with its text as one would type it for the option, or else with a number. */
struct member {
	enum param param;
	const char *text;
	double number;
};

/* The members end with P_NONE. */
void screen_call(struct bound_screen *screen, const char *method, const struct member *members);
#define SCREEN_CALL(screen, method, ...) \
	screen_call(screen, method, (const struct member[]){ __VA_ARGS__, { P_NONE } })

/* Waits until the panel shows it, and then for a share of `duration`. */
void screen_hold(struct bound_screen *screen, double share);

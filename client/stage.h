/* A screen for demo and test. It lies above the others, and goes when lcdctl does. */
#pragma once

#include "client.h"

struct stage {
	struct client *client;
	const char *name;
	int cols, rows;
	double duration;    /* of an act, in seconds */
	enum status status; /* after a failure, nothing more happens */
};

/* --duration wins over `duration`. */
struct stage stage_open(struct client *client, const char *name, double duration);

/* Empties it, and gives it a colour, which counts only where there is a light. */
void stage_reset(struct stage *stage, const char *color);

/* The format gives the members of the parameters, in JSON with ' for ". */
void stage_call(struct stage *stage, const char *method, const char *format, ...) PRINTF_LIKE(3, 4);

/* Waits until the glass shows it, and then for a share of an act. */
void stage_hold(struct stage *stage, double share);

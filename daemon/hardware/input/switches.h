/* From the levels of bouncing contacts to keys. It reads no clock and touches no device. */
#pragma once

#include "base/key_sink.h"

struct button {
	enum input_key key;
	int64_t debounce;
	bool closed, pressed; /* before and after debouncing */
	int64_t changed;      /* when `closed` did */
};

/* The times given to these two must not go back. The second returns when to call it again. */
void button_set(struct button *button, bool closed, int64_t time, struct key_sink *sink);
int64_t button_advance(struct button *button, int64_t now, struct key_sink *sink);

/* When a change of the contact will have lasted for the debounce time, or NEVER. */
int64_t button_settling_time(const struct button *button);

/* A rotary encoder. A bounce is a transition and its reverse, which cancel each other. */
struct knob {
	int steps;	/* transitions for each detent: 4, 2 or 1 */
	bool closed[2]; /* A and B */
	int travel;	/* in transitions since the last detent */

	/* With one step, a bounce would reach a detent. That counts once its contact is still. */
	int bouncing_contact;
	int64_t bounces_until; /* or 0 */
};

/* These are used as button_set and button_advance are. */
void knob_set(struct knob *knob, int contact, bool closed, int64_t time, struct key_sink *sink);
int64_t knob_advance(struct knob *knob, int64_t now, struct key_sink *sink);

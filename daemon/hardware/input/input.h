/*
 * The event loop's side of the keys. They are read in a thread, which exists only once some are
 * configured, since a line can lie behind I2C or USB, and the plate shares the panel's bus.
 */
#pragma once

#include <ev.h>

#include "hardware/input/settings.h"
#include "hardware/input/switches.h"

/* The caller sets the first three members, and zeroes the rest. */
struct input {
	struct ev_loop *loop;
	struct key_sink *sink;
	void (*on_status)(struct input *input); /* the failure has changed */

	char failure[ERROR_MESSAGE_SIZE]; /* why some keys do not work, or "" */
	struct input_thread *thread;
	ev_async wakeup;
};

void input_configure(struct input *input, const struct input_settings *settings);
void input_stop(struct input *input);

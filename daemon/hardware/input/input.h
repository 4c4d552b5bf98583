/*
 * The event loop's side of the keys. They are read in a thread, which exists only once some are
 * configured, since a line can lie behind I2C or USB, and the plate shares the panel's bus.
 */
#pragma once

#include <ev.h>

#include "hardware/input/settings.h"

/* Its members are for input.c alone. */
struct input {
	struct ev_loop *loop;
	struct input_thread *thread;
	ev_async wakeup;
	char failure[ERROR_MESSAGE_SIZE];
	void (*on_key)(struct input *input, enum input_key key, bool repeat);
	void (*on_status)(struct input *input); /* the failure has changed */
};

void input_init(struct input *input, struct ev_loop *loop,
		void (*on_key)(struct input *input, enum input_key key, bool repeat),
		void (*on_status)(struct input *input));
void input_configure(struct input *input, const struct input_settings *settings);
void input_stop(struct input *input);

/* Why some keys do not work, or "". */
const char *input_failure(const struct input *input);

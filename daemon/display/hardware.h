/* The event loop's side of the panel's and the light's threads. No call waits for either. */
#pragma once

#include <ev.h>

#include "config/config.h"
#include "light/light_thread.h"
#include "panel/panel_thread.h"

struct hardware {
	struct ev_loop *loop;
	struct panel_thread *panel;
	struct light_thread *light;
	ev_async bell;
	ev_timer log_timer;

	/* As of the last `news`. */
	uint64_t ticket; /* the last that both threads have done */
	bool tried, online;
	char reason[ERROR_MESSAGE_SIZE];
	struct verdict verdict;

	char logged[2 * ERROR_MESSAGE_SIZE];
	int64_t log_debt; /* the time by which the lines so far will have been earned */
	void (*news)(struct hardware *hardware, bool status_changed);
};

void hardware_start(struct hardware *hardware, struct ev_loop *loop,
		    void (*news)(struct hardware *hardware, bool status_changed));
void hardware_stop(struct hardware *hardware);

void hardware_configure(struct hardware *hardware, const struct config *config);
void hardware_post(struct hardware *hardware, const struct frame *frame, uint64_t ticket,
		   bool repair);

struct status_line {
	char text[2 * ERROR_MESSAGE_SIZE];
};

struct status_line hardware_status_line(const struct hardware *hardware);

/* The event loop's interface to the panel's and the backlight's threads. It waits for neither. */
#pragma once

#include <ev.h>

#include "config/config.h"
#include "hardware/threads/thread.h"

struct hardware_status {
	uint64_t ticket; /* the last whose frame is shown, or cannot be */
	bool online;
	unsigned switched; /* a bit for each channel whose device has only on and off */
	char reason[ERROR_MESSAGE_SIZE];    /* what is wrong, if anything */
	char line[2 * ERROR_MESSAGE_SIZE];  /* "the panel is online", or offline, with the reason */
	struct verify_result verify_result; /* of the last repair that was asked for */
	struct panel_counters counters;
};

/* What `on_status` is told. With neither, only the ticket may have moved on. */
enum { HARDWARE_STATE_CHANGED = 1, HARDWARE_DIMMING_CHANGED = 2 };

/* Its members are for hardware.c alone. */
struct hardware {
	struct ev_loop *loop;
	struct hardware_thread *panel, *light;
	struct hardware_message message;
	ev_async wakeup;
	ev_timer block_timer, log_timer;
	void (*on_status)(struct hardware *hardware, unsigned changes);

	/* As last told to `on_status`. */
	char line[2 * ERROR_MESSAGE_SIZE];
	unsigned switched;

	char logged[2 * ERROR_MESSAGE_SIZE];
	int64_t log_rate_limit; /* each logged line adds a minute; see LOG_BURST */
};

void hardware_start(struct hardware *hardware, struct ev_loop *loop,
		    void (*on_status)(struct hardware *hardware, unsigned changes));

/* Lets the last frame go out, but waits 2.5 seconds at most. */
void hardware_stop(struct hardware *hardware);

/* The settings go out with the next frame, which must be drawn for them. */
void hardware_configure(struct hardware *hardware, const struct config *config);
void hardware_post(struct hardware *hardware, const struct frame *frame, uint64_t ticket,
		   bool repair);

/* Where the keys of a serial panel go. It must be set before the event loop runs. */
static inline void hardware_pass_keys(const struct hardware *hardware, struct key_sink *sink)
{
	hardware->panel->keys.receiver = sink;
}

struct hardware_status hardware_status(const struct hardware *hardware);

/* Whether the panel's thread has been inside one call to the kernel for that long. */
bool hardware_is_stuck(const struct hardware *hardware, int64_t duration);

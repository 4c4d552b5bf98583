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

struct hardware;

/* `is_news` if the status has another `line` than the last had. */
typedef void status_callback(struct hardware *hardware, const struct hardware_status *status,
			     bool is_news);

/* Its members are for hardware.c alone. */
struct hardware {
	struct ev_loop *loop;
	struct hardware_thread *panel, *light;
	struct hardware_message message;
	ev_async wakeup;
	ev_timer timer;
	status_callback *on_status;

	char line[2 * ERROR_MESSAGE_SIZE]; /* as last told to `on_status` */
	char logged[2 * ERROR_MESSAGE_SIZE];
	int64_t log_rate_limit; /* each logged line adds a minute; see LOG_BURST */
	int64_t log_due;	/* when a line that is held back may be logged, or NEVER */
};

/* `hardware` must be zeroed. */
void hardware_start(struct hardware *hardware, struct ev_loop *loop, status_callback *on_status);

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

/*
 * How the event loop talks to the panel's thread and to the backlight's. Each thread is handed the
 * newest message, skips those that it had no time for, and leaves a report.
 */
#pragma once

#include <ev.h>

#include "base/key_queue.h"
#include "hardware/light/output.h"
#include "hardware/panel/panel.h"

/* A thread that gets no further for this long counts as blocked, and its device as failed. */
#define BLOCKED_AFTER (2 * SECOND)

/* Zero it before filling it in: it is compared as bytes. */
struct hardware_settings {
	struct panel_settings panel;
	struct output_spec outputs[CHANNELS];
	int64_t repair_interval; /* or NEVER */
};

/* The frame travels with the settings that it was drawn for. */
struct hardware_message {
	uint64_t number; /* counts those that gave the thread work; hardware_thread_post sets it */
	struct hardware_settings settings;
	struct frame frame;
	uint64_t ticket;  /* comes back in the report once the frame is shown, or cannot be */
	uint64_t repairs; /* how many have been asked for so far */
};

struct thread_report {
	uint64_t done;	    /* the number of the last message that it has carried out */
	uint64_t ticket;    /* of that message */
	int64_t busy_since; /* as in struct worker */
	char reason[ERROR_MESSAGE_SIZE]; /* what is wrong, if anything */

	/* From the panel's thread. */
	bool online;
	bool delays_ticket; /* a part of that message is still to go out, by itself and soon */
	struct verify_result verify_result; /* of the last repair that was asked for */
	struct panel_counters counters;

	/* From the backlight's: a bit for each channel whose device has only on and off. */
	unsigned switched;
};

/* The first member of each kind's own struct. */
struct hardware_thread {
	struct worker worker;
	const struct thread_kind *kind;

	struct ev_loop *loop;
	ev_async *on_report;
	struct key_queue keys; /* of a serial panel; the event loop sets the receiver */

	/* Under the worker's lock. */
	struct hardware_message posted;
	struct thread_report published;
	uint64_t awaited; /* the event loop waits to hear that this message is done */

	/* The thread's own. */
	struct hardware_message message;
	struct thread_report report;
	bool stopping;
};

struct thread_kind {
	size_t size;
	/* Each frame is awaited, so that a block shows although no client waits for a ticket. */
	bool reports_each_frame;
	/* Whether the thread has work to do when one frame follows the other. */
	bool (*frames_differ)(const struct hardware_settings *settings, const struct frame *a,
			      const struct frame *b);
	/*
	 * Acts on `message` and updates `report`, without the lock. Returns when to run again.
	 * Until it reports the message as done, a newer one does not wake it. With `stopping`
	 * set it is the last step, and closes the devices.
	 */
	int64_t (*step)(struct hardware_thread *thread);
	/* Called from the event loop, with the lock held. */
	void (*explain_block)(const struct hardware_thread *thread, struct error *error);
};

extern const struct thread_kind panel_thread_kind, light_thread_kind;

/* `on_report` is sent when an awaited message is done, or more than the counters have changed. */
struct hardware_thread *hardware_thread_start(const struct thread_kind *kind, struct ev_loop *loop,
					      ev_async *on_report);

void hardware_thread_post(struct hardware_thread *thread, const struct hardware_message *message);

/* When the thread would count as blocked, if no report came. NEVER while none is awaited. */
int64_t hardware_thread_report_due(struct hardware_thread *thread);

/* A blocked thread is reported as offline, and as done with every message. */
struct thread_report hardware_thread_report(struct hardware_thread *thread);

/* The threads act on their last message first. One that blocks is left behind. */
void hardware_threads_stop(struct hardware_thread *const *threads, size_t count);

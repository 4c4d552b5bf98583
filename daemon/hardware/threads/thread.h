/*
 * How the event loop talks to the panel's thread and to the backlight's. Each thread is handed the
 * newest message, skips those that it had no time for, and leaves a report.
 */
#pragma once

#include "base/worker.h"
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
	struct hardware_settings settings;
	struct frame frame;
	uint64_t ticket;  /* comes back in the report once the frame is shown, or cannot be */
	uint64_t repairs; /* how many have been asked for so far */
};

struct thread_report {
	uint64_t ticket;
	bool started;	/* the first message has been acted on */
	bool is_behind; /* a frame is still to be acted on; see reports_each_frame */
	char reason[ERROR_MESSAGE_SIZE]; /* what is wrong, if anything */

	/* From the panel's thread. */
	bool online;
	struct verify_result verify_result; /* of the last repair that was asked for */
	struct panel_counters counters;

	/* From the backlight's: a bit for each channel whose device has only on and off. */
	unsigned switched;
};

/* The first member of each kind's own struct. */
struct hardware_thread {
	struct worker worker;
	const struct thread_kind *kind;

	/* Under the worker's lock. */
	void (*on_report)(void *owner);
	void *owner;
	struct hardware_message posted;
	struct thread_report published;
	bool has_message, must_step, seen_blocked;
	bool skips_frames; /* has_frame_waiting, as of the last step */

	/* The thread's own. */
	struct hardware_message message;
	struct thread_report report;
	bool stopping;
	bool has_frame_waiting; /* it will look again soon, so a newer frame need not wake it */
};

struct thread_kind {
	size_t size;
	/* Each frame that gives it work ends in a report, so that the lack of one shows a block. */
	bool reports_each_frame;
	/* Whether the thread has work to do when one frame follows the other. */
	bool (*frames_differ)(const struct hardware_settings *settings, const struct frame *a,
			      const struct frame *b);
	/* Acts on `message` and updates `report`, without the lock. Returns when to run again. */
	int64_t (*step)(struct hardware_thread *thread);
	/* Follows the last step. */
	void (*close)(struct hardware_thread *thread);
	/* Called from the event loop, with the lock held. */
	void (*explain_block)(const struct hardware_thread *thread, struct error *error);
};

extern const struct thread_kind panel_thread_kind, light_thread_kind;

/* `on_report` is called in the thread, when more than the counters have changed. */
struct hardware_thread *hardware_thread_start(const struct thread_kind *kind,
					      void (*on_report)(void *owner), void *owner);

/* Returns whether a report will follow because of `reports_each_frame`. */
bool hardware_thread_post(struct hardware_thread *thread, const struct hardware_message *message);

/* A blocked thread is reported as offline, and as done with every ticket. */
struct thread_report hardware_thread_report(struct hardware_thread *thread);

/* NEVER while the thread sleeps. */
int64_t hardware_thread_busy_since(struct hardware_thread *thread);

/* The threads act on their last message first. One that blocks is left behind. */
void hardware_threads_stop(struct hardware_thread *const *threads, size_t count);

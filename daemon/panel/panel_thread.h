/* The only thread that touches the bus. It is handed frames, and shows the newest. */
#pragma once

#include "base/worker.h"
#include "panel/panel.h"

struct panel_thread;

struct panel_status {
	uint64_t ticket;		 /* the last one that is done */
	bool tried, online;		 /* the former once there is anything to tell */
	char reason[ERROR_MESSAGE_SIZE]; /* what is wrong, if anything */
	struct verdict verdict;		 /* of the last repair that was asked for */
	struct panel_counters counters;
	int64_t busy_since; /* NEVER while it rests */
};

/* Rings the bell when a ticket is done, and when `online` or `reason` changes. */
struct panel_thread *panel_thread_start(struct bell bell);

/* Shows the last frame first, if the panel is there. */
void panel_thread_stop(struct panel_thread *thread);

/* Takes effect with the next frame. `repair_interval` may be NEVER. */
void panel_thread_configure(struct panel_thread *thread, const struct panel_settings *settings,
			    int64_t repair_interval);

/* A `ticket` above the last is done once this frame or a later one is shown, or cannot be. */
void panel_thread_post(struct panel_thread *thread, const struct frame *frame, uint64_t ticket,
		       bool repair);

struct panel_status panel_thread_status(struct panel_thread *thread);

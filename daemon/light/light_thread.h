/* Drives the light's outputs in a thread of their own, so that no bus transfer delays them. */
#pragma once

#include "base/worker.h"
#include "light/output.h"

struct light_thread;

struct light_status {
	uint64_t ticket;		 /* the last one that is done */
	char reason[ERROR_MESSAGE_SIZE]; /* why an output fails, if one does */
};

/* Rings the bell when a ticket is done, and when `reason` changes. */
struct light_thread *light_thread_start(struct bell bell);

/* Sets the last levels first. */
void light_thread_stop(struct light_thread *thread);

/* Takes effect with the next levels. Outputs that stay the same are not disturbed. */
void light_thread_configure(struct light_thread *thread, const struct output_spec specs[CHANNELS]);
void light_thread_post(struct light_thread *thread, const struct levels *levels, uint64_t ticket);

struct light_status light_thread_status(struct light_thread *thread);

/* Carries keys from a worker's thread to the event loop, in their order. */
#pragma once

#include <ev.h>

#include "base/key_sink.h"
#include "base/worker.h"
#include "util/buffer.h"

struct key_queue {
	struct key_sink sink;	   /* for the worker, while it does not hold its lock */
	struct key_sink *receiver; /* is called from the event loop */
	struct worker *worker;
	struct ev_loop *loop;
	ev_async wakeup;
	struct buffer changes; /* under the worker's lock */
};

void key_queue_start(struct key_queue *queue, struct worker *worker, struct ev_loop *loop,
		     struct key_sink *receiver);

/* Once the worker has been asked to stop, for it queues nothing from then on. */
void key_queue_stop(struct key_queue *queue);

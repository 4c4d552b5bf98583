/* What the daemon tells its clients and its own parts, in the order in which it happened. */
#pragma once

#include <stdint.h>
#include <sys/queue.h>

#include "util/json.h"

enum event_kind {
	/* These can be subscribed to, and are in the order of the words of `events`. */
	EVENT_FRAME,
	EVENT_SCREEN,
	EVENT_BACKLIGHT,
	EVENT_PANEL,
	EVENT_KEY,
	EVENT_MENU,
	EVENT_RELEASE,

	EVENT_TICKET, /* the hardware's ticket may have moved on, so that a sync can be answered */
	EVENT_DRAWN,  /* follows each change of the scene, visible or not */
};

struct event {
	enum event_kind kind;
	/* NULL if it only says that a state has changed, so that one stands for any number. */
	cJSON *payload;
	/* The one client that gets it; or 0 for all subscribers, and -N for all but client N. */
	int64_t addressee;
	STAILQ_ENTRY(event) link;
};

struct observer {
	void (*notify)(struct observer *observer, const struct event *event);
	LIST_ENTRY(observer) link;
};

struct event_queue {
	STAILQ_HEAD(, event) events;
	unsigned pending_states; /* a bit for each kind that is queued without a payload */
	LIST_HEAD(, observer) observers;
};

/* Takes over the payload. */
void event_queue_add(struct event_queue *queue, enum event_kind kind, cJSON *payload,
		     int64_t addressee);

/* Gives each event to every observer, until none is left. */
void event_queue_deliver(struct event_queue *queue);

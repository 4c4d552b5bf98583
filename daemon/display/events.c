#include "display/events.h"

void event_queue_add(struct event_queue *queue, enum event_kind kind, cJSON *payload,
		     int64_t addressee)
{
	if (!payload && queue->pending_states & 1U << kind)
		return;
	struct event *event = must(malloc(sizeof *event));

	*event = (struct event){ kind, payload, addressee };
	queue->pending_states |= payload ? 0 : 1U << kind;
	STAILQ_INSERT_TAIL(&queue->events, event, link);
}

void event_queue_deliver(struct event_queue *queue)
{
	for (struct event *event; (event = STAILQ_FIRST(&queue->events));) {
		struct observer *observer;

		STAILQ_REMOVE_HEAD(&queue->events, link);
		queue->pending_states &= ~(1U << event->kind);
		LIST_FOREACH(observer, &queue->observers, link)
			observer->notify(observer, event);
		cJSON_Delete(event->payload);
		free(event);
	}
}

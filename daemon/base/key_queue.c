#include "base/key_queue.h"

struct queued_change {
	enum input_key key;
	enum key_change change;
	int64_t time;
};

static void queue_change(struct key_sink *sink, enum input_key key, enum key_change change,
			 int64_t time)
{
	struct key_queue *queue = CONTAINER_OF(sink, struct key_queue, sink);
	struct queued_change queued = { key, change, time };

	worker_lock(queue->worker);
	if (!queue->worker->stopping) {
		buffer_append(&queue->changes, &queued, sizeof queued);
		ev_async_send(queue->loop, &queue->wakeup);
	}
	worker_unlock(queue->worker);
}

static void on_wakeup(struct ev_loop *loop, ev_async *wakeup, int events)
{
	struct key_queue *queue = CONTAINER_OF(wakeup, struct key_queue, wakeup);

	worker_lock(queue->worker);
	struct buffer changes = queue->changes;

	queue->changes = (struct buffer){ 0 };
	worker_unlock(queue->worker);

	for (size_t at = 0; at < changes.length; at += sizeof(struct queued_change)) {
		const struct queued_change *queued = (const void *)(changes.data + at);

		queue->receiver->change(queue->receiver, queued->key, queued->change, queued->time);
	}
	buffer_free(&changes);
}

void key_queue_start(struct key_queue *queue, struct worker *worker, struct ev_loop *loop,
		     struct key_sink *receiver)
{
	*queue = (struct key_queue){ { queue_change }, receiver, worker, loop };
	ev_async_init(&queue->wakeup, on_wakeup);
	ev_async_start(loop, &queue->wakeup);
}

void key_queue_stop(struct key_queue *queue)
{
	ev_async_stop(queue->loop, &queue->wakeup);
	buffer_free(&queue->changes);
}

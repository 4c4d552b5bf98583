#include "hardware/threads/thread.h"

#include "util/clock.h"

#define LONGEST_STOP (2500 * MILLISECOND)

static void publish(struct hardware_thread *thread, const struct thread_report *new)
{
	const struct thread_report *old = &thread->published;
	bool changed = (old->done < thread->awaited && new->done != old->done) ||
		       old->ticket != new->ticket || old->online != new->online ||
		       old->switched != new->switched || !equal(old->reason, new->reason);

	thread->published = *new;
	if (changed && !thread->worker.stopping)
		ev_async_send(thread->loop, thread->on_report);
}

static int64_t step(struct worker *worker)
{
	struct hardware_thread *thread = CONTAINER_OF(worker, struct hardware_thread, worker);

	if (!thread->posted.number)
		return NEVER;
	memcpy(&thread->message, &thread->posted, sizeof thread->message);
	thread->stopping = worker->stopping;

	worker_unlock(worker);
	int64_t due = thread->kind->step(thread);

	worker_lock(worker);

	if (thread->report.done == thread->message.number && !thread->report.delays_ticket)
		thread->report.ticket = thread->message.ticket;
	publish(thread, &thread->report);
	return thread->posted.number == thread->message.number ? due : 0;
}

struct hardware_thread *hardware_thread_start(const struct thread_kind *kind, struct ev_loop *loop,
					      ev_async *on_report)
{
	struct hardware_thread *thread = must(calloc(1, kind->size));

	thread->kind = kind;
	thread->loop = loop;
	thread->on_report = on_report;
	key_queue_start(&thread->keys, &thread->worker, loop, NULL);
	worker_start(&thread->worker, step);
	return thread;
}

void hardware_thread_post(struct hardware_thread *thread, const struct hardware_message *message)
{
	struct hardware_message *last = &thread->posted;

	worker_lock(&thread->worker);
	bool urgent = message->ticket != last->ticket || message->repairs != last->repairs ||
		      !same_bytes(&message->settings, &last->settings, sizeof last->settings);
	bool gives_work = urgent || thread->kind->frames_differ(&message->settings, &message->frame,
								&last->frame);
	bool was_done = thread->published.done == last->number;
	uint64_t number = last->number + gives_work;

	memcpy(last, message, sizeof *message);
	last->number = number;
	if (urgent || thread->kind->reports_each_frame)
		thread->awaited = number;
	worker_unlock(&thread->worker);
	if (gives_work && was_done)
		worker_wake(&thread->worker);
}

int64_t hardware_thread_report_due(struct hardware_thread *thread)
{
	worker_lock(&thread->worker);
	int64_t due = thread->published.done < thread->awaited
			      ? MIN(thread->worker.busy_since, clock_now()) + BLOCKED_AFTER
			      : NEVER;

	worker_unlock(&thread->worker);
	return due;
}

struct thread_report hardware_thread_report(struct hardware_thread *thread)
{
	worker_lock(&thread->worker);
	struct thread_report report = thread->published;

	report.busy_since = thread->worker.busy_since;
	if (clock_now() - report.busy_since >= BLOCKED_AFTER) {
		struct error error;

		thread->kind->explain_block(thread, &error);
		copy_string(report.reason, sizeof report.reason, error.message);
		report.done = thread->posted.number;
		report.ticket = thread->posted.ticket;
		report.online = false;
		publish(thread, &report);
	}
	worker_unlock(&thread->worker);
	return report;
}

void hardware_threads_stop(struct hardware_thread *const *threads, size_t count)
{
	int64_t deadline = clock_now() + LONGEST_STOP;

	for (size_t i = 0; i < count; i++) {
		worker_ask_to_stop(&threads[i]->worker);
		key_queue_stop(&threads[i]->keys);
	}
	for (size_t i = 0; i < count; i++)
		if (worker_join(&threads[i]->worker, deadline))
			free(threads[i]);
}

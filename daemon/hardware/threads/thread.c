#include "hardware/threads/thread.h"

#include "util/clock.h"

#define LONGEST_STOP (2500 * MILLISECOND)

static void publish(struct hardware_thread *thread)
{
	const struct thread_report *old = &thread->published, *new = &thread->report;

	thread->report.is_behind = thread->kind->reports_each_frame && thread->must_step;
	bool changed = old->ticket != new->ticket || old->started != new->started ||
		       old->is_behind != new->is_behind || old->online != new->online ||
		       old->switched != new->switched || !equal(old->reason, new->reason);

	thread->published = thread->report;
	thread->skips_frames = thread->has_frame_waiting;
	if ((changed || thread->seen_blocked) && thread->on_report)
		thread->on_report(thread->owner);
	thread->seen_blocked = false;
}

static int64_t step(struct worker *worker)
{
	struct hardware_thread *thread = CONTAINER_OF(worker, struct hardware_thread, worker);

	if (!thread->has_message)
		return NEVER;
	memcpy(&thread->message, &thread->posted, sizeof thread->message);
	thread->stopping = worker->stopping;
	thread->must_step = false;

	worker_unlock(worker);
	int64_t due = thread->kind->step(thread);

	if (thread->stopping)
		thread->kind->close(thread);
	worker_lock(worker);

	thread->report.started = true;
	publish(thread);
	return thread->must_step ? 0 : due;
}

struct hardware_thread *hardware_thread_start(const struct thread_kind *kind,
					      void (*on_report)(void *owner), void *owner)
{
	struct hardware_thread *thread = must(calloc(1, kind->size));

	thread->kind = kind;
	thread->on_report = on_report;
	thread->owner = owner;
	worker_start(&thread->worker, step);
	return thread;
}

bool hardware_thread_post(struct hardware_thread *thread, const struct hardware_message *message)
{
	const struct hardware_message *last = &thread->posted;

	worker_lock(&thread->worker);
	bool urgent = message->ticket != last->ticket || message->repairs != last->repairs ||
		      !same_bytes(&message->settings, &last->settings, sizeof last->settings);
	bool new_frame =
		thread->kind->frames_differ(&message->settings, &message->frame, &last->frame);
	bool wake = urgent || (new_frame && !thread->skips_frames);
	bool will_report = new_frame && thread->kind->reports_each_frame;

	memcpy(&thread->posted, message, sizeof *message);
	thread->has_message = true;
	thread->must_step |= urgent || new_frame;
	thread->published.is_behind |= will_report;
	if (wake)
		worker_unlock_and_wake(&thread->worker);
	else
		worker_unlock(&thread->worker);
	return will_report;
}

struct thread_report hardware_thread_report(struct hardware_thread *thread)
{
	worker_lock(&thread->worker);
	struct thread_report report = thread->published;

	if (clock_now() - thread->worker.busy_since >= BLOCKED_AFTER) {
		struct error error;

		thread->kind->explain_block(thread, &error);
		copy_string(report.reason, sizeof report.reason, error.message);
		report.ticket = thread->posted.ticket;
		report.started = true;
		report.is_behind = false;
		report.online = false;
		thread->seen_blocked = true;
	}
	worker_unlock(&thread->worker);
	return report;
}

int64_t hardware_thread_busy_since(struct hardware_thread *thread)
{
	worker_lock(&thread->worker);
	int64_t since = thread->worker.busy_since;

	worker_unlock(&thread->worker);
	return since;
}

void hardware_threads_stop(struct hardware_thread *const *threads, size_t count)
{
	int64_t deadline = clock_now() + LONGEST_STOP;

	for (size_t i = 0; i < count; i++) {
		worker_lock(&threads[i]->worker);
		threads[i]->on_report = NULL;
		worker_unlock(&threads[i]->worker);
		worker_ask_to_stop(&threads[i]->worker);
	}
	for (size_t i = 0; i < count; i++)
		if (worker_join(&threads[i]->worker, deadline))
			free(threads[i]);
}

#include "hardware/input/input.h"

#include "base/log.h"
#include "base/worker.h"
#include "hardware/input/keypad.h"
#include "util/buffer.h"
#include "util/clock.h"

#define STOP_TIMEOUT (300 * MILLISECOND)

struct queued_change {
	enum input_key key;
	enum key_change change;
	int64_t time;
};

struct input_thread {
	struct worker worker;
	struct input *owner;
	struct key_sink sink;
	struct keypad *keypad;

	/* Under the worker's lock. */
	struct input_settings settings;
	bool has_new_settings;
	struct buffer changes;
	char failure[ERROR_MESSAGE_SIZE];
};

static void wake_owner(struct input_thread *thread)
{
	if (!thread->worker.stopping)
		ev_async_send(thread->owner->loop, &thread->owner->wakeup);
}

static void queue_change(struct key_sink *sink, enum input_key key, enum key_change change,
			 int64_t time)
{
	struct input_thread *thread = CONTAINER_OF(sink, struct input_thread, sink);
	struct queued_change queued = { key, change, time };

	worker_lock(&thread->worker);
	buffer_append(&thread->changes, &queued, sizeof queued);
	wake_owner(thread);
	worker_unlock(&thread->worker);
}

/* Closing a line can block, so the lock is dropped for that too. */
static void follow_settings(struct input_thread *thread)
{
	struct keypad *old = thread->keypad;

	thread->keypad =
		thread->worker.stopping ? NULL : keypad_new(&thread->settings, &thread->sink);
	thread->has_new_settings = false;
	worker_unlock(&thread->worker);
	keypad_free(old);
	worker_lock(&thread->worker);
}

static int64_t step(struct worker *worker)
{
	struct input_thread *thread = CONTAINER_OF(worker, struct input_thread, worker);

	if (thread->has_new_settings || worker->stopping)
		follow_settings(thread);
	if (!thread->keypad)
		return NEVER;
	worker_unlock(worker);
	int64_t due = keypad_run(thread->keypad, worker->watched);

	worker->watched_count = INPUT_KEYS;
	worker_lock(worker);

	if (!equal(thread->failure, keypad_failure(thread->keypad))) {
		copy_string(thread->failure, sizeof thread->failure,
			    keypad_failure(thread->keypad));
		wake_owner(thread);
	}
	return due;
}

static void on_wakeup(struct ev_loop *loop, ev_async *wakeup, int events)
{
	struct input *input = CONTAINER_OF(wakeup, struct input, wakeup);
	struct input_thread *thread = input->thread;

	worker_lock(&thread->worker);
	struct buffer changes = thread->changes;
	bool has_new_failure = !equal(input->failure, thread->failure);

	thread->changes = (struct buffer){ 0 };
	copy_string(input->failure, sizeof input->failure, thread->failure);
	worker_unlock(&thread->worker);

	for (size_t at = 0; at < changes.length; at += sizeof(struct queued_change)) {
		const struct queued_change *queued = (const void *)(changes.data + at);

		input->sink->change(input->sink, queued->key, queued->change, queued->time);
	}
	buffer_free(&changes);
	if (!has_new_failure)
		return;
	log_line(*input->failure ? LOG_WARNING : LOG_INFO, "%s",
		 *input->failure ? input->failure : "all keys work again");
	input->on_status(input);
}

static void start_thread(struct input *input)
{
	input->thread = must(malloc(sizeof *input->thread));
	*input->thread = (struct input_thread){ .owner = input, .sink = { queue_change } };
	ev_async_init(&input->wakeup, on_wakeup);
	ev_async_start(input->loop, &input->wakeup);
	worker_start(&input->thread->worker, step);
}

void input_configure(struct input *input, const struct input_settings *settings)
{
	if (!input->thread && input_wired_keys(settings))
		start_thread(input);
	struct input_thread *thread = input->thread;

	if (!thread)
		return;
	worker_lock(&thread->worker);
	thread->has_new_settings |= !same_bytes(&thread->settings, settings, sizeof *settings);
	memcpy(&thread->settings, settings, sizeof *settings);
	worker_unlock(&thread->worker);
	worker_wake(&thread->worker);
}

void input_stop(struct input *input)
{
	struct input_thread *thread = input->thread;

	if (!thread)
		return;
	worker_ask_to_stop(&thread->worker);
	ev_async_stop(input->loop, &input->wakeup);
	/* A thread that a device holds up is left to the end of the process. */
	if (!worker_join(&thread->worker, clock_now() + STOP_TIMEOUT))
		return;
	buffer_free(&thread->changes);
	free(thread);
}

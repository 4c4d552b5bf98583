#include "hardware/input/input.h"

#include "base/key_queue.h"
#include "base/log.h"
#include "hardware/input/keypad.h"
#include "util/clock.h"

#define STOP_TIMEOUT (300 * MILLISECOND)

struct input_thread {
	struct worker worker;
	struct input *owner;
	struct key_queue keys;
	struct keypad *keypad;

	/* Under the worker's lock. */
	struct input_settings settings;
	bool has_new_settings;
	char failure[ERROR_MESSAGE_SIZE];
};

/* Closing a line can block, so the lock is dropped for that too. */
static void follow_settings(struct input_thread *thread)
{
	struct keypad *old = thread->keypad;

	thread->keypad =
		thread->worker.stopping ? NULL : keypad_new(&thread->settings, &thread->keys.sink);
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
		if (!worker->stopping)
			ev_async_send(thread->owner->loop, &thread->owner->wakeup);
	}
	return due;
}

static void on_wakeup(struct ev_loop *loop, ev_async *wakeup, int events)
{
	struct input *input = CONTAINER_OF(wakeup, struct input, wakeup);
	struct input_thread *thread = input->thread;

	worker_lock(&thread->worker);
	bool has_new_failure = !equal(input->failure, thread->failure);

	copy_string(input->failure, sizeof input->failure, thread->failure);
	worker_unlock(&thread->worker);

	if (!has_new_failure)
		return;
	log_line(*input->failure ? LOG_WARNING : LOG_INFO, "%s",
		 *input->failure ? input->failure : "all keys work again");
	input->on_status(input);
}

static void start_thread(struct input *input)
{
	input->thread = must(malloc(sizeof *input->thread));
	*input->thread = (struct input_thread){ .owner = input };
	key_queue_start(&input->thread->keys, &input->thread->worker, input->loop, input->sink);
	ev_async_init(&input->wakeup, on_wakeup);
	ev_async_start(input->loop, &input->wakeup);
	worker_start(&input->thread->worker, step);
}

void input_configure(struct input *input, const struct input_settings *settings)
{
	if (!input->thread && input_own_keys(settings))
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
	key_queue_stop(&thread->keys);
	ev_async_stop(input->loop, &input->wakeup);
	/* A thread that a device holds up is left to the end of the process. */
	if (worker_join(&thread->worker, clock_now() + STOP_TIMEOUT))
		free(thread);
}

#include "hardware/input/input.h"

#include <sys/eventfd.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "base/log.h"
#include "base/worker.h"
#include "hardware/input/keypad.h"
#include "util/buffer.h"
#include "util/clock.h"

#define STOP_TIMEOUT (300 * MILLISECOND)

struct press {
	enum input_key key;
	bool repeat;
};

struct input_thread {
	pthread_t thread;
	pthread_mutex_t lock;
	int eventfd; /* wakes the thread */
	struct key_sink sink;

	/* Under the lock. */
	struct input *owner; /* NULL once the thread is to stop */
	struct input_settings settings;
	bool has_new_settings;
	struct buffer presses;
	char failure[ERROR_MESSAGE_SIZE];
};

static void wake_owner(struct input_thread *thread)
{
	if (thread->owner)
		ev_async_send(thread->owner->loop, &thread->owner->wakeup);
}

static void queue_press(struct key_sink *sink, enum input_key key, bool repeat)
{
	struct input_thread *thread = CONTAINER_OF(sink, struct input_thread, sink);

	pthread_mutex_lock(&thread->lock);
	buffer_append(&thread->presses, &(struct press){ key, repeat }, sizeof(struct press));
	wake_owner(thread);
	pthread_mutex_unlock(&thread->lock);
}

static void report_failure(struct input_thread *thread, const char *failure)
{
	pthread_mutex_lock(&thread->lock);
	if (!equal(thread->failure, failure)) {
		copy_string(thread->failure, sizeof thread->failure, failure);
		wake_owner(thread);
	}
	pthread_mutex_unlock(&thread->lock);
}

/* Returns false if the thread is to stop. */
static bool follow_settings(struct input_thread *thread, struct keypad **keypad)
{
	struct keypad *old = NULL;

	pthread_mutex_lock(&thread->lock);
	bool goes_on = thread->owner;

	if (thread->has_new_settings) {
		old = *keypad;
		*keypad = keypad_new(&thread->settings, &thread->sink);
	}
	thread->has_new_settings = false;
	pthread_mutex_unlock(&thread->lock);
	keypad_free(old);
	return goes_on;
}

static void *run(void *argument)
{
	struct input_thread *thread = argument;
	struct pollfd watched[INPUT_KEYS + 1] = { [INPUT_KEYS] = { thread->eventfd, POLLIN } };
	struct keypad *keypad = NULL;
	eventfd_t ignored;

	prctl(PR_SET_TIMERSLACK, 1UL);
	while (follow_settings(thread, &keypad)) {
		int64_t due = keypad_run(keypad, watched), left = due - clock_now();
		struct timespec timeout = to_timespec(MAX(left, 0));

		report_failure(thread, keypad_failure(keypad));
		if (ppoll(watched, COUNT(watched), due == NEVER ? NULL : &timeout, NULL) > 0 &&
		    watched[INPUT_KEYS].revents)
			eventfd_read(thread->eventfd, &ignored);
	}
	keypad_free(keypad);
	return NULL;
}

static void on_wakeup(struct ev_loop *loop, ev_async *wakeup, int events)
{
	struct input *input = CONTAINER_OF(wakeup, struct input, wakeup);
	struct input_thread *thread = input->thread;

	pthread_mutex_lock(&thread->lock);
	struct buffer presses = thread->presses;
	bool has_new_failure = !equal(input->failure, thread->failure);

	thread->presses = (struct buffer){ 0 };
	copy_string(input->failure, sizeof input->failure, thread->failure);
	pthread_mutex_unlock(&thread->lock);

	for (size_t at = 0; at < presses.length; at += sizeof(struct press)) {
		const struct press *press = (const void *)(presses.data + at);

		input->on_key(input, press->key, press->repeat);
	}
	buffer_free(&presses);
	if (!has_new_failure)
		return;
	log_line(*input->failure ? LOG_WARNING : LOG_INFO, "%s",
		 *input->failure ? input->failure : "all keys work again");
	input->on_status(input);
}

void input_init(struct input *input, struct ev_loop *loop,
		void (*on_key)(struct input *input, enum input_key key, bool repeat),
		void (*on_status)(struct input *input))
{
	*input = (struct input){ loop, .on_key = on_key, .on_status = on_status };
	ev_async_init(&input->wakeup, on_wakeup);
}

static void start_thread(struct input *input, const struct input_settings *settings)
{
	struct input_thread *thread = must(malloc(sizeof *thread));

	*thread = (struct input_thread){ .lock = PTHREAD_MUTEX_INITIALIZER,
					 .eventfd = eventfd(0, EFD_CLOEXEC),
					 .sink = { queue_press },
					 .owner = input,
					 .has_new_settings = true };
	memcpy(&thread->settings, settings, sizeof *settings);
	input->thread = thread;
	ev_async_start(input->loop, &input->wakeup);
	thread_start(&thread->thread, run, thread);
}

void input_configure(struct input *input, const struct input_settings *settings)
{
	struct input_thread *thread = input->thread;

	if (!thread) {
		if (input_wired_keys(settings))
			start_thread(input, settings);
		return;
	}
	pthread_mutex_lock(&thread->lock);
	thread->has_new_settings |= !same_bytes(&thread->settings, settings, sizeof *settings);
	memcpy(&thread->settings, settings, sizeof *settings);
	pthread_mutex_unlock(&thread->lock);
	eventfd_write(thread->eventfd, 1);
}

void input_stop(struct input *input)
{
	struct input_thread *thread = input->thread;
	struct timespec deadline = to_timespec(clock_read(CLOCK_REALTIME) + STOP_TIMEOUT);

	if (!thread)
		return;
	pthread_mutex_lock(&thread->lock);
	thread->owner = NULL;
	pthread_mutex_unlock(&thread->lock);
	eventfd_write(thread->eventfd, 1);
	ev_async_stop(input->loop, &input->wakeup);
	/* A thread that a device holds up is left to the end of the process. */
	if (pthread_timedjoin_np(thread->thread, NULL, &deadline) != 0) {
		pthread_detach(thread->thread);
		return;
	}
	close(thread->eventfd);
	buffer_free(&thread->presses);
	free(thread);
}

const char *input_failure(const struct input *input)
{
	return input->failure;
}

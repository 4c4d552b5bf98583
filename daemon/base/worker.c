#include "base/worker.h"

#include <signal.h>
#include <sys/eventfd.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "util/basics.h"
#include "util/clock.h"

enum { STACK_SIZE = 256 * 1024 };

static _Thread_local struct worker *this_worker;

static void sleep_until(struct worker *worker, int64_t deadline)
{
	struct pollfd *woken = &worker->watched[worker->watched_count];
	int64_t left = deadline - clock_now();
	struct timespec timeout = to_timespec(MAX(left, 0));
	eventfd_t ignored;

	*woken = (struct pollfd){ worker->eventfd, POLLIN };
	ppoll(worker->watched, worker->watched_count + 1, deadline == NEVER ? NULL : &timeout,
	      NULL);
	if (woken->revents)
		eventfd_read(worker->eventfd, &ignored);
}

static void *run(void *argument)
{
	struct worker *worker = this_worker = argument;

	/* The default lets a sleep end 50 µs late, which is a whole character on the bus. */
	prctl(PR_SET_TIMERSLACK, 1UL);
	for (;;) {
		worker_lock(worker);
		bool is_last = worker->stopping;

		worker->busy_since = clock_now();
		int64_t deadline = worker->step(worker);

		worker->busy_since = NEVER;
		worker_unlock(worker);
		if (is_last)
			return NULL;
		sleep_until(worker, deadline);
	}
}

void thread_start(pthread_t *thread, void *(*function)(void *argument), void *argument)
{
	pthread_attr_t attributes;
	sigset_t all, before;

	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &before);
	pthread_attr_init(&attributes);
	pthread_attr_setstacksize(&attributes, STACK_SIZE);
	if (pthread_create(thread, &attributes, function, argument) != 0)
		abort();
	pthread_attr_destroy(&attributes);
	pthread_sigmask(SIG_SETMASK, &before, NULL);
}

void worker_start(struct worker *worker, int64_t (*step)(struct worker *worker))
{
	*worker = (struct worker){ .lock = PTHREAD_MUTEX_INITIALIZER,
				   .eventfd = eventfd(0, EFD_CLOEXEC),
				   .step = step,
				   .busy_since = NEVER };
	thread_start(&worker->thread, run, worker);
}

void worker_wake(struct worker *worker)
{
	eventfd_write(worker->eventfd, 1);
}

void worker_ask_to_stop(struct worker *worker)
{
	worker_lock(worker);
	worker->stopping = true;
	worker_unlock(worker);
	worker_wake(worker);
}

bool worker_join(struct worker *worker, int64_t deadline)
{
	struct timespec until = to_timespec(clock_read(CLOCK_REALTIME) + deadline - clock_now());

	if (pthread_timedjoin_np(worker->thread, NULL, &until) != 0) {
		pthread_detach(worker->thread);
		return false;
	}
	close(worker->eventfd);
	return true;
}

void worker_lock(struct worker *worker)
{
	pthread_mutex_lock(&worker->lock);
}

void worker_unlock(struct worker *worker)
{
	pthread_mutex_unlock(&worker->lock);
}

void worker_note_progress(void)
{
	if (!this_worker)
		return;
	worker_lock(this_worker);
	this_worker->busy_since = clock_now();
	worker_unlock(this_worker);
}

int64_t worker_time_stalled(void)
{
	return clock_now() - this_worker->busy_since;
}

void retry_later(struct retry *retry)
{
	retry->delay = CLAMP(retry->delay * 2, 100 * MILLISECOND, 2 * SECOND);
	retry->at = clock_now() + retry->delay;
}

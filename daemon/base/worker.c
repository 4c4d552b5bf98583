#include "base/worker.h"

#include <signal.h>
#include <sys/prctl.h>

#include "util/basics.h"
#include "util/clock.h"

enum { STACK_SIZE = 256 * 1024 };

static _Thread_local struct worker *this_worker;

static void sleep_until(struct worker *worker, int64_t deadline)
{
	if (deadline == NEVER) {
		pthread_cond_wait(&worker->wake, &worker->lock);
	} else if (deadline > clock_now()) {
		struct timespec until = to_timespec(deadline);

		pthread_cond_timedwait(&worker->wake, &worker->lock, &until);
	}
}

static void *run(void *argument)
{
	struct worker *worker = this_worker = argument;

	/* The default lets a sleep end 50 µs late, which is a whole character on the bus. */
	prctl(PR_SET_TIMERSLACK, 1UL);
	worker_lock(worker);
	while (!worker->finished) {
		bool is_last = worker->stopping;

		worker->busy_since = clock_now();
		int64_t deadline = worker->step(worker);

		worker->busy_since = NEVER;
		worker->finished = is_last;
		if (!worker->stopping)
			sleep_until(worker, deadline);
	}
	pthread_cond_signal(&worker->wake);
	worker_unlock(worker);
	return NULL;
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
	pthread_condattr_t monotonic;

	*worker = (struct worker){ .lock = PTHREAD_MUTEX_INITIALIZER,
				   .step = step,
				   .busy_since = NEVER };
	pthread_condattr_init(&monotonic);
	pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
	pthread_cond_init(&worker->wake, &monotonic);
	thread_start(&worker->thread, run, worker);
}

void worker_ask_to_stop(struct worker *worker)
{
	worker_lock(worker);
	worker->stopping = true;
	worker_unlock_and_wake(worker);
}

bool worker_join(struct worker *worker, int64_t deadline)
{
	worker_lock(worker);
	while (!worker->finished && clock_now() < deadline)
		sleep_until(worker, deadline);
	bool finished = worker->finished;

	worker_unlock(worker);
	if (!finished) {
		pthread_detach(worker->thread);
		return false;
	}
	pthread_join(worker->thread, NULL);
	pthread_cond_destroy(&worker->wake);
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

void worker_unlock_and_wake(struct worker *worker)
{
	worker_unlock(worker);
	pthread_cond_signal(&worker->wake);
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

int64_t next_retry_delay(int64_t delay)
{
	return CLAMP(delay * 2, 100 * MILLISECOND, 2 * SECOND);
}

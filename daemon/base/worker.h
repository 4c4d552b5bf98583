/* A thread that sleeps until it is woken, a descriptor is ready or a deadline comes. */
#pragma once

#include <poll.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

#include "params.h"

/* With a small stack, and signals left to the event loop. */
void thread_start(pthread_t *thread, void *(*function)(void *argument), void *argument);

enum { MOST_WATCHED = INPUT_KEYS };

struct worker {
	pthread_t thread;
	pthread_mutex_t lock;
	int eventfd;
	/* Runs with the lock held, may drop it meanwhile, and returns when to run again. */
	int64_t (*step)(struct worker *worker);

	/* What else ends its sleep, as `step` has set it. One more is needed for `eventfd`. */
	struct pollfd watched[MOST_WATCHED + 1];
	nfds_t watched_count;

	/* Under the lock. */
	bool stopping;
	int64_t busy_since; /* the start of the step or its last progress; NEVER during sleep */
};

void worker_start(struct worker *worker, int64_t (*step)(struct worker *worker));

/* Another step follows, even if one is running now. */
void worker_wake(struct worker *worker);

/* The worker runs one last step with `stopping` set. */
void worker_ask_to_stop(struct worker *worker);

/* False if the worker still runs at the deadline. It is then detached, and must not be freed. */
bool worker_join(struct worker *worker, int64_t deadline);

void worker_lock(struct worker *worker);
void worker_unlock(struct worker *worker);

/* Lets a slow device be told from one that blocks. Outside a worker's thread it does nothing. */
void worker_note_progress(void);

/* In a worker's thread: how long ago its step began, or last made progress. */
int64_t worker_time_stalled(void);

/* When to try a failing device again. Zeroed, it has not failed. */
struct retry {
	int64_t at, delay;
};

/* Retries begin quickly and slow down to one in two seconds. */
void retry_later(struct retry *retry);

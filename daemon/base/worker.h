/* A thread that sleeps until it is given work or a deadline comes. */
#pragma once

#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

/* With a small stack, and signals left to the event loop. */
void thread_start(pthread_t *thread, void *(*function)(void *argument), void *argument);

struct worker {
	pthread_t thread;
	pthread_mutex_t lock;
	pthread_cond_t wake;
	/* Runs with the lock held, may drop it meanwhile, and returns when to run again. */
	int64_t (*step)(struct worker *worker);

	/* Under the lock. */
	bool stopping, finished;
	int64_t busy_since; /* the start of the step or its last progress; NEVER during sleep */
};

void worker_start(struct worker *worker, int64_t (*step)(struct worker *worker));

/* The worker runs one last step with `stopping` set. */
void worker_ask_to_stop(struct worker *worker);

/* False if the worker still runs at the deadline. It is then detached, and must not be freed. */
bool worker_join(struct worker *worker, int64_t deadline);

void worker_lock(struct worker *worker);
void worker_unlock(struct worker *worker);
void worker_unlock_and_wake(struct worker *worker);

/* Lets a slow device be told from one that blocks. Outside a worker's thread it does nothing. */
void worker_note_progress(void);

/* In a worker's thread: how long ago its step began, or last made progress. */
int64_t worker_time_stalled(void);

/* Retries begin quickly and slow down to one in two seconds. */
int64_t next_retry_delay(int64_t delay);

/* A thread that sleeps until it is given work or a deadline comes. */
#pragma once

#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

/* With a small stack, and signals left to the event loop. */
void thread_start(pthread_t *thread, void *(*function)(void *argument), void *argument);

/* How a worker asks its owner to look at its status. Called in the worker's thread. */
struct bell {
	void (*ring)(void *owner);
	void *owner;
};

struct worker {
	pthread_t thread;
	pthread_mutex_t lock;
	pthread_cond_t wake;
	bool stopping;
	/* Runs with the lock held, may drop it meanwhile, and returns when to run again. */
	int64_t (*step)(struct worker *worker);
};

void worker_start(struct worker *worker, int64_t (*step)(struct worker *worker));

/* Returns after one last step with `stopping` set. */
void worker_stop(struct worker *worker);

void worker_lock(struct worker *worker);
void worker_unlock(struct worker *worker);
void worker_unlock_and_wake(struct worker *worker);

/* Retries begin quickly and slow down to one in two seconds. */
int64_t next_retry_delay(int64_t delay);

#include "light/light_thread.h"

#include <sched.h>

#include "base/wait.h"
#include "light/dimmer.h"
#include "util/clock.h"

#define LONGEST_HEAD_START (100 * MICROSECOND)

struct lamp {
	struct output_spec spec;
	struct output *output; /* NULL while it fails, or if there is none */
	struct level level;
	struct dimmer dimmer;
	struct error error;
	int64_t retry_at, retry_delay;
};

struct light_thread {
	struct worker worker;
	struct bell bell;

	/* Under the worker's lock. */
	struct output_spec specs[CHANNELS];
	struct levels levels;
	uint64_t ticket;
	bool specs_changed, new_specs, fresh;
	struct light_status status;

	/* The thread's own. */
	struct lamp lamps[CHANNELS];
	int64_t alarm, lateness; /* when it asked to be woken, and how late that usually is */
};

static const struct output_kind *kind_of(const struct lamp *lamp)
{
	static const struct output_kind *const kinds[] = { [OUTPUT_GPIO] = &gpio_output,
							   [OUTPUT_PWM] = &pwm_output,
							   [OUTPUT_LED] = &led_output,
							   [OUTPUT_PORT] = NULL };

	return kinds[lamp->spec.type];
}

static bool is_dimmed_in_software(const struct lamp *lamp)
{
	return lamp->spec.type == OUTPUT_GPIO && lamp->spec.frequency;
}

static void close_lamp(struct lamp *lamp)
{
	if (lamp->output)
		lamp->output->kind->close(lamp->output);
	lamp->output = NULL;
	lamp->dimmer = (struct dimmer){ .next_edge = NEVER };
}

static void give_up(struct lamp *lamp)
{
	close_lamp(lamp);
	lamp->retry_delay = next_retry_delay(lamp->retry_delay);
	lamp->retry_at = clock_now() + lamp->retry_delay;
}

static void update_lamp(struct lamp *lamp, enum channel channel, struct level level)
{
	bool same = level.duty == lamp->level.duty && level.lit == lamp->level.lit;

	if (!kind_of(lamp) || (lamp->output ? same : clock_now() < lamp->retry_at))
		return;
	lamp->level = level;
	if (is_dimmed_in_software(lamp)) {
		dimmer_set(&lamp->dimmer, lamp->spec.frequency, level.duty, clock_now());
		level.lit = lamp->dimmer.lit;
	}
	if (!lamp->output)
		lamp->output = kind_of(lamp)->open(&lamp->spec, channel, level, &lamp->error);
	else if (!lamp->output->kind->set(lamp->output, level, &lamp->error))
		close_lamp(lamp);
	if (lamp->output)
		lamp->retry_delay = 0;
	else
		give_up(lamp);
}

static struct lamp *next_to_toggle(struct light_thread *thread)
{
	struct lamp *next = thread->lamps;

	for (struct lamp *lamp = next; lamp < thread->lamps + COLORS; lamp++)
		if (lamp->dimmer.next_edge < next->dimmer.next_edge)
			next = lamp;
	return next;
}

/* The end of a pulse sets the brightness, so the thread wakes early for it and spins the rest. */
static int64_t wake_time(const struct light_thread *thread, const struct dimmer *dimmer)
{
	if (dimmer->next_edge == NEVER || !dimmer->lit)
		return dimmer->next_edge;
	return dimmer->next_edge - MIN(thread->lateness, dimmer->period / 20);
}

static int64_t dim(struct light_thread *thread)
{
	for (int edges = 0;; edges++) {
		struct lamp *lamp = next_to_toggle(thread);
		int64_t wake = wake_time(thread, &lamp->dimmer);

		if (!lamp->output || wake > clock_now() || edges == 2 * COLORS)
			return wake;
		wait_until(lamp->dimmer.next_edge);
		if (lamp->output->kind->set(
			    lamp->output, (struct level){ .lit = !lamp->dimmer.lit }, &lamp->error))
			dimmer_toggled(&lamp->dimmer, clock_now());
		else
			give_up(lamp);
	}
}

static void learn_lateness(struct light_thread *thread)
{
	int64_t late = clock_now() - thread->alarm;

	if (late > 0)
		thread->lateness += (MIN(late, LONGEST_HEAD_START) - thread->lateness) / 8;
}

/* Where it is allowed, this keeps a spinning panel thread from delaying an edge on one core. */
static void ask_for_priority(void)
{
	pthread_setschedparam(pthread_self(), SCHED_FIFO,
			      &(struct sched_param){ .sched_priority = 1 });
}

static void take_specs(struct light_thread *thread)
{
	for (int i = 0; i < CHANNELS; i++) {
		struct lamp *lamp = &thread->lamps[i];

		if (same_bytes(&lamp->spec, &thread->specs[i], sizeof lamp->spec))
			continue;
		close_lamp(lamp);
		memcpy(&lamp->spec, &thread->specs[i], sizeof lamp->spec);
		lamp->retry_at = lamp->retry_delay = 0;
		if (is_dimmed_in_software(lamp))
			ask_for_priority();
	}
}

/* Returns when to try a failing output again. */
static int64_t publish(struct light_thread *thread, uint64_t ticket)
{
	struct light_status *status = &thread->status;
	struct error failure = { .message = "" };
	int64_t retry = NEVER;

	for (int i = CHANNELS - 1; i >= 0; i--) {
		if (!kind_of(&thread->lamps[i]) || thread->lamps[i].output)
			continue;
		failure = thread->lamps[i].error;
		error_prefix(&failure, "%s: ", i == CONTRAST ? "contrast" : "backlight");
		retry = MIN(retry, thread->lamps[i].retry_at);
	}
	if (ticket != status->ticket || !equal(failure.message, status->reason))
		thread->bell.ring(thread->bell.owner);
	status->ticket = ticket;
	copy_string(status->reason, sizeof status->reason, failure.message);
	return retry;
}

static int64_t step(struct worker *worker)
{
	struct light_thread *thread = CONTAINER_OF(worker, struct light_thread, worker);
	struct levels levels = thread->levels;
	uint64_t ticket = thread->ticket;

	learn_lateness(thread);
	if (thread->new_specs)
		take_specs(thread);
	thread->new_specs = thread->fresh = false;
	/* Dimming ends with the daemon, and leaves each line at what is nearest. */
	for (int i = 0; i < COLORS && worker->stopping; i++)
		if (is_dimmed_in_software(&thread->lamps[i]))
			levels.duty[i] = levels.lit & 1U << i ? FULL_DUTY : 0;

	worker_unlock(worker);
	for (enum channel i = RED; i < CHANNELS; i++)
		update_lamp(&thread->lamps[i], i,
			    (struct level){ levels.duty[i], levels.lit & 1U << i });
	int64_t edge = dim(thread);

	worker_lock(worker);
	int64_t retry = publish(thread, ticket);

	thread->alarm = MIN(edge, retry);
	return thread->fresh ? 0 : thread->alarm;
}

struct light_thread *light_thread_start(struct bell bell)
{
	struct light_thread *thread = must(calloc(1, sizeof *thread));

	thread->bell = bell;
	thread->alarm = NEVER;
	for (int i = 0; i < CHANNELS; i++)
		close_lamp(&thread->lamps[i]);
	worker_start(&thread->worker, step);
	return thread;
}

void light_thread_stop(struct light_thread *thread)
{
	worker_stop(&thread->worker);
	for (int i = 0; i < CHANNELS; i++)
		close_lamp(&thread->lamps[i]);
	free(thread);
}

void light_thread_configure(struct light_thread *thread, const struct output_spec specs[CHANNELS])
{
	worker_lock(&thread->worker);
	memcpy(thread->specs, specs, sizeof thread->specs);
	thread->specs_changed = true;
	worker_unlock(&thread->worker);
}

void light_thread_post(struct light_thread *thread, const struct levels *levels, uint64_t ticket)
{
	worker_lock(&thread->worker);
	if (!thread->specs_changed && ticket == thread->ticket &&
	    same_bytes(levels, &thread->levels, sizeof *levels)) {
		worker_unlock(&thread->worker);
		return;
	}
	thread->levels = *levels;
	thread->ticket = ticket;
	thread->new_specs |= thread->specs_changed;
	thread->specs_changed = false;
	thread->fresh = true;
	worker_unlock_and_wake(&thread->worker);
}

struct light_status light_thread_status(struct light_thread *thread)
{
	worker_lock(&thread->worker);
	struct light_status status = thread->status;

	worker_unlock(&thread->worker);
	return status;
}

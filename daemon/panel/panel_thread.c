#include "panel/panel_thread.h"

/* A frame on GPIO lines spins, so the next begins no sooner than this many times its length on. */
enum { REST_FACTOR = 7 };
#define LONGEST_FRAME_PERIOD (33 * MILLISECOND)

struct order {
	struct frame frame;
	uint64_t ticket;
	bool fresh, repair, new_settings;
};

struct panel_thread {
	struct worker worker;
	struct bell bell;

	/* Under the worker's lock. */
	struct order order;
	struct panel_settings settings;
	int64_t repair_interval;
	bool settings_changed;
	struct panel_status status;

	/* The thread's own. */
	int64_t rested, repaired, retry_at, retry_delay;
	struct panel panel;
};

static int64_t repair_due(const struct panel_thread *thread)
{
	return thread->repair_interval == NEVER ? NEVER
						: thread->repaired + thread->repair_interval;
}

static int64_t work_due(const struct panel_thread *thread)
{
	const struct order *order = &thread->order;

	if (order->new_settings)
		return 0;
	if (!thread->status.tried)
		return NEVER;
	if (!thread->panel.bus)
		return order->repair ? thread->rested : thread->retry_at;
	if (order->fresh || order->repair)
		return thread->worker.stopping ? 0 : thread->rested;
	return thread->worker.stopping ? NEVER : repair_due(thread);
}

static bool carry_out(struct panel *panel, const struct order *order, struct verdict *verdict,
		      struct error *error)
{
	return order->repair ? panel_repair(panel, &order->frame, verdict, error)
			     : panel_show(panel, &order->frame, error);
}

/* Runs without the lock. */
static void drive(struct panel *panel, const struct order *order, struct verdict *verdict,
		  struct error *error)
{
	const struct bus_kind *kind = bus_kind_of(panel->settings.wiring.type);

	if (order->new_settings)
		panel_disconnect(panel);
	bool was_connected = panel->bus;

	if (carry_out(panel, order, verdict, error))
		return;
	/* One hiccup is not worth telling of. */
	if (was_connected)
		carry_out(panel, order, verdict, error);
	else if (order->new_settings && kind->diagnose)
		kind->diagnose(&panel->settings.wiring, error);
}

static void schedule(struct panel_thread *thread, int64_t began, bool repaired)
{
	int64_t now = clock_now();

	thread->rested = began + MIN((now - began) * REST_FACTOR, LONGEST_FRAME_PERIOD);
	if (repaired)
		thread->repaired = now;
	thread->retry_delay = thread->panel.bus ? 0 : next_retry_delay(thread->retry_delay);
	thread->retry_at = now + thread->retry_delay;
}

static void publish(struct panel_thread *thread, uint64_t ticket, const char *failure)
{
	struct panel_status *status = &thread->status;
	const struct bus *bus = thread->panel.bus;
	const char *reason = !bus ? failure : bus->notice ? bus->notice : "";
	/* A diagnosis that was appended to the first failure holds for its repetitions. */
	bool same = status->tried && status->online == !!bus &&
		    (bus ? equal(status->reason, reason) : starts_with(status->reason, reason));

	if (!same)
		copy_string(status->reason, sizeof status->reason, reason);
	if (!same || ticket != status->ticket)
		thread->bell.ring(thread->bell.owner);
	status->tried = true;
	status->online = bus;
	status->ticket = ticket;
	status->counters = thread->panel.counters;
	status->busy_since = NEVER;
}

static void work(struct panel_thread *thread, int64_t now)
{
	struct order order = thread->order;
	bool asked_to_repair = order.repair, connecting = order.new_settings || !thread->panel.bus;
	struct verdict verdict = { 0 };
	struct error error;

	order.repair |= !connecting && !thread->worker.stopping && now >= repair_due(thread);
	if (order.new_settings)
		thread->panel.settings = thread->settings;
	thread->order.fresh = thread->order.repair = thread->order.new_settings = false;
	thread->status.busy_since = now;

	worker_unlock(&thread->worker);
	drive(&thread->panel, &order, &verdict, &error);
	worker_lock(&thread->worker);

	if (asked_to_repair)
		thread->status.verdict = verdict;
	schedule(thread, now, connecting || order.repair);
	publish(thread, order.ticket, error.message);
}

static int64_t step(struct worker *worker)
{
	struct panel_thread *thread = CONTAINER_OF(worker, struct panel_thread, worker);
	const struct order *order = &thread->order;
	int64_t now = clock_now(), due = work_due(thread);
	bool awaits_bus = order->repair || (order->fresh && thread->panel.bus);

	if (due <= now) {
		work(thread, now);
		return 0;
	}
	if (!awaits_bus && order->ticket != thread->status.ticket) {
		thread->status.ticket = order->ticket;
		thread->bell.ring(thread->bell.owner);
	}
	return due;
}

struct panel_thread *panel_thread_start(struct bell bell)
{
	struct panel_thread *thread = must(calloc(1, sizeof *thread));

	thread->bell = bell;
	thread->status.busy_since = NEVER;
	worker_start(&thread->worker, step);
	return thread;
}

void panel_thread_stop(struct panel_thread *thread)
{
	worker_stop(&thread->worker);
	panel_disconnect(&thread->panel);
	free(thread);
}

void panel_thread_configure(struct panel_thread *thread, const struct panel_settings *settings,
			    int64_t repair_interval)
{
	worker_lock(&thread->worker);
	thread->settings_changed |= !same_bytes(&thread->settings, settings, sizeof *settings);
	memcpy(&thread->settings, settings, sizeof *settings);
	thread->repair_interval = repair_interval;
	worker_unlock_and_wake(&thread->worker);
}

void panel_thread_post(struct panel_thread *thread, const struct frame *frame, uint64_t ticket,
		       bool repair)
{
	struct order *order = &thread->order;

	worker_lock(&thread->worker);
	bool was_idle = !order->fresh;
	bool changed = !same_bytes(&order->frame.image, &frame->image, sizeof frame->image) ||
		       order->frame.levels.lit != frame->levels.lit;
	/* While it rests with a frame in hand, it need not hear of each newer one. */
	bool wake = (changed && was_idle) || repair || thread->settings_changed ||
		    ticket != order->ticket;

	order->frame = *frame;
	order->ticket = ticket;
	order->fresh |= changed;
	order->repair |= repair;
	order->new_settings |= thread->settings_changed;
	thread->settings_changed = false;
	if (wake)
		worker_unlock_and_wake(&thread->worker);
	else
		worker_unlock(&thread->worker);
}

struct panel_status panel_thread_status(struct panel_thread *thread)
{
	worker_lock(&thread->worker);
	struct panel_status status = thread->status;

	worker_unlock(&thread->worker);
	return status;
}

/* The only thread that touches the panel's bus. */
#include "base/wait.h"
#include "hardware/threads/thread.h"

/*
 * A frame on GPIO lines spins, so the thread rests after it: the next frame begins no sooner than
 * this many times the length of the last one after that began.
 */
enum { REST_FACTOR = 7 };
#define LONGEST_FRAME_PERIOD (33 * MILLISECOND)

/*
 * After this many frames in a row at that longest period, a client is redrawing without pause. The
 * frames then sleep instead of spinning, and begin just as often.
 */
enum { FRAMES_BEFORE_SLEEPING = 8 };

/* `sync` waits no longer for a setting to rest, or a knob that keeps turning would hold it up. */
#define LONGEST_SYNC_DELAY SECOND

struct panel_thread {
	struct hardware_thread base;
	struct frame shown;
	uint64_t repairs; /* of those that were asked for, how many are done */
	int64_t rest_until, last_repair, delayed_since;
	struct retry retry;
	int64_t long_frames; /* how many in a row had the longest period, with no pause after it */
	struct panel panel;
};

static bool frames_differ(const struct hardware_settings *settings, const struct frame *a,
			  const struct frame *b)
{
	return panel_frames_differ(&settings->panel, a, b);
}

static int64_t repair_due(const struct panel_thread *thread)
{
	int64_t interval = thread->base.message.settings.repair_interval;

	return interval == NEVER || thread->base.stopping ? NEVER : thread->last_repair + interval;
}

static bool has_new_settings(const struct panel_thread *thread)
{
	return !same_bytes(&thread->panel.settings, &thread->base.message.settings.panel,
			   sizeof thread->panel.settings);
}

/* A frame for a panel that is offline does not count: it goes out with the next retry. */
static bool has_request(const struct panel_thread *thread)
{
	const struct hardware_message *message = &thread->base.message;

	return message->repairs != thread->repairs ||
	       (thread->panel.bus &&
		frames_differ(&message->settings, &message->frame, &thread->shown));
}

static int64_t work_due(const struct panel_thread *thread)
{
	const struct worker *worker = &thread->base.worker;
	const struct bus *bus = thread->panel.bus;

	if (has_new_settings(thread) || (worker->watched_count && worker->watched->revents))
		return 0;
	if (has_request(thread))
		return thread->base.stopping ? 0 : thread->rest_until;
	if (bus && bus->due)
		return thread->base.stopping ? 0 : MIN(bus->due, repair_due(thread));
	return bus ? repair_due(thread) : thread->retry.at;
}

static void drive(struct panel_thread *thread, struct verify_result *repair, struct error *error)
{
	struct panel *panel = &thread->panel;
	bool new_settings = has_new_settings(thread);

	if (new_settings) {
		panel_disconnect(panel);
		memcpy(&panel->settings, &thread->base.message.settings.panel,
		       sizeof panel->settings);
	}
	const struct bus_kind *kind = bus_kind_of(panel->settings.wiring.type);
	bool was_connected = panel->bus;

	/* On a bus that times out, each further try would take as long. */
	if (panel_show(panel, &thread->shown, repair, error) ||
	    worker_time_stalled() > I2C_SLOW_FAILURE)
		return;
	/* A single bus error is not reported if connecting again cures it. */
	if (was_connected)
		panel_show(panel, &thread->shown, repair, error);
	else if (new_settings && kind->diagnose)
		kind->diagnose(&panel->settings.wiring, error);
}

static void schedule(struct panel_thread *thread, int64_t began, bool repaired)
{
	int64_t now = clock_now(), period = MIN((now - began) * REST_FACTOR, LONGEST_FRAME_PERIOD);

	/* A serial port is paced by its wire. */
	thread->rest_until = thread->panel.settings.wiring.type == BUS_SERIAL ? 0 : began + period;
	thread->long_frames = period == LONGEST_FRAME_PERIOD ? thread->long_frames + 1 : 0;
	if (repaired)
		thread->last_repair = now;
	if (thread->panel.bus)
		thread->retry = (struct retry){ 0 };
	else
		retry_later(&thread->retry);
}

static void update_report(struct panel_thread *thread, const char *failure)
{
	struct thread_report *report = &thread->base.report;
	const struct bus *bus = thread->panel.bus;
	const char *reason = !bus ? failure : panel_notice(&thread->panel);

	/* Only the first failure is diagnosed, so that text stays while the failure repeats. */
	if (bus || report->online || !starts_with(report->reason, reason))
		copy_string(report->reason, sizeof report->reason, reason);
	report->online = bus;
	report->counters = thread->panel.counters;
}

static void work(struct panel_thread *thread, int64_t now)
{
	const struct hardware_message *message = &thread->base.message;
	bool connecting = has_new_settings(thread) || !thread->panel.bus;
	bool asked_to_repair = message->repairs != thread->repairs;
	bool repair = asked_to_repair || (!connecting && now >= repair_due(thread));
	struct verify_result result = { 0 };
	struct error error;

	thread->panel.serial.keys = &thread->base.keys.sink;
	thread->panel.is_stopping = thread->base.stopping;
	thread->shown = message->frame;
	thread->repairs = message->repairs;
	if (now > thread->rest_until + LONGEST_FRAME_PERIOD)
		thread->long_frames = 0;
	wait_prefer_sleep(thread->long_frames >= FRAMES_BEFORE_SLEEPING);
	drive(thread, repair ? &result : NULL, &error);
	if (asked_to_repair)
		thread->base.report.verify_result = result;
	schedule(thread, now, connecting || repair);
	update_report(thread, error.message);
}

static int64_t step(struct hardware_thread *base)
{
	struct panel_thread *thread = CONTAINER_OF(base, struct panel_thread, base);
	int64_t now = clock_now();

	if (work_due(thread) <= now)
		work(thread, now);
	if (base->stopping)
		panel_disconnect(&thread->panel);
	if (!has_request(thread))
		base->report.done = base->message.number;
	const struct bus *bus = thread->panel.bus;

	if (!base->report.delays_ticket)
		thread->delayed_since = now;
	base->report.delays_ticket = bus && bus->delays_sync &&
				     base->report.ticket != base->message.ticket &&
				     now < thread->delayed_since + LONGEST_SYNC_DELAY;
	*base->worker.watched = bus ? bus->watched : (struct pollfd){ 0 };
	base->worker.watched_count = base->worker.watched->events != 0;
	return work_due(thread);
}

static void explain_block(const struct hardware_thread *base, struct error *error)
{
	const struct wiring *wiring = &base->message.settings.panel.wiring;

	if (bus_kind_of(wiring->type)->explain_block)
		bus_kind_of(wiring->type)->explain_block(wiring, error);
	else
		error_set(error, ERROR_OFFLINE,
			  "a call to the GPIO chip does not return; dmesg may tell why");
}

const struct thread_kind panel_thread_kind = {
	.size = sizeof(struct panel_thread),
	.frames_differ = frames_differ,
	.step = step,
	.explain_block = explain_block,
};

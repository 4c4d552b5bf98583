#include "display/hardware.h"

#include <stdio.h>

#include "base/log.h"
#include "base/timer.h"

/* A loose cable gets a few lines at once, and then one a minute. */
enum { LOG_BURST = 6 };
#define LOG_INTERVAL (60 * SECOND)

#define ONLINE "the panel is online"
#define STARTING "it is still being started"

struct hardware_status hardware_status(const struct hardware *hardware)
{
	struct thread_report panel = hardware_thread_report(hardware->panel);
	struct thread_report light = hardware_thread_report(hardware->light);
	struct hardware_status status = {
		.ticket = MIN(panel.ticket, light.ticket),
		.online = panel.online,
		.switched = light.switched,
		.verify_result = panel.verify_result,
		.counters = panel.counters,
	};

	copy_string(status.reason, sizeof status.reason,
		    !panel.done	    ? STARTING
		    : *panel.reason ? panel.reason
				    : light.reason);
	snprintf(status.line, sizeof status.line, "%s%s",
		 !status.online	  ? "the panel is offline: "
		 : *status.reason ? ONLINE ", but "
				  : ONLINE,
		 status.reason);
	return status;
}

static void log_status(struct hardware *hardware)
{
	int64_t now = clock_now(), allowed = hardware->log_rate_limit - LOG_BURST * LOG_INTERVAL;

	hardware->log_due = equal(hardware->line, hardware->logged) ? NEVER : allowed;
	if (hardware->log_due > now)
		return;
	log_line(equal(hardware->line, ONLINE) ? LOG_INFO : LOG_WARNING, "%s", hardware->line);
	copy_string(hardware->logged, sizeof hardware->logged, hardware->line);
	hardware->log_rate_limit = MAX(hardware->log_rate_limit, now) + LOG_INTERVAL;
	hardware->log_due = NEVER;
}

/* A blocked thread sends no report, so while one is awaited, the timer checks on the threads. */
static void set_timer(struct hardware *hardware)
{
	int64_t panel = hardware_thread_report_due(hardware->panel);
	int64_t light = hardware_thread_report_due(hardware->light);

	timer_set(hardware->loop, &hardware->timer, MIN(MIN(panel, light), hardware->log_due));
}

static void read_reports(struct hardware *hardware)
{
	struct hardware_status status = hardware_status(hardware);
	bool has_started = !equal(status.reason, STARTING);
	bool is_news = has_started && !equal(status.line, hardware->line);

	if (is_news)
		copy_string(hardware->line, sizeof hardware->line, status.line);
	log_status(hardware);
	set_timer(hardware);
	if (has_started)
		hardware->on_status(hardware, &status, is_news);
}

static void on_wakeup(struct ev_loop *loop, ev_async *wakeup, int events)
{
	read_reports(CONTAINER_OF(wakeup, struct hardware, wakeup));
}

static void on_timer(struct ev_loop *loop, ev_timer *timer, int events)
{
	read_reports(CONTAINER_OF(timer, struct hardware, timer));
}

void hardware_start(struct hardware *hardware, struct ev_loop *loop, status_callback *on_status)
{
	hardware->log_due = NEVER;
	hardware->loop = loop;
	hardware->on_status = on_status;
	ev_init(&hardware->timer, on_timer);
	ev_async_init(&hardware->wakeup, on_wakeup);
	ev_async_start(loop, &hardware->wakeup);
	hardware->panel = hardware_thread_start(&panel_thread_kind, loop, &hardware->wakeup);
	hardware->light = hardware_thread_start(&light_thread_kind, loop, &hardware->wakeup);
}

void hardware_stop(struct hardware *hardware)
{
	struct hardware_thread *const threads[] = { hardware->panel, hardware->light };

	hardware_threads_stop(threads, COUNT(threads));
	ev_async_stop(hardware->loop, &hardware->wakeup);
	ev_timer_stop(hardware->loop, &hardware->timer);
}

void hardware_configure(struct hardware *hardware, const struct config *config)
{
	struct hardware_settings *settings = &hardware->message.settings;

	memcpy(&settings->panel, &config->panel, sizeof settings->panel);
	memcpy(settings->outputs, config->outputs, sizeof settings->outputs);
	settings->repair_interval = config->repair;
}

void hardware_post(struct hardware *hardware, const struct frame *frame, uint64_t ticket,
		   bool repair)
{
	struct hardware_message *message = &hardware->message;

	message->frame = *frame;
	message->ticket = ticket;
	message->repairs += repair;
	hardware_thread_post(hardware->panel, message);
	hardware_thread_post(hardware->light, message);
	set_timer(hardware);
}

bool hardware_is_stuck(const struct hardware *hardware, int64_t duration)
{
	return clock_now() - hardware_thread_report(hardware->panel).busy_since >= duration;
}

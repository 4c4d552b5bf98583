#include "display/hardware.h"

#include <stdio.h>

#include "base/log.h"
#include "base/timer.h"

/* A loose cable gets a few lines at once, and then one a minute. */
enum { LOG_BURST = 6 };
#define LOG_INTERVAL (60 * SECOND)

struct status_line hardware_status_line(const struct hardware *hardware)
{
	struct status_line line;

	snprintf(line.text, sizeof line.text, "the panel is %s%s%s",
		 hardware->online ? "online" : "offline",
		 !*hardware->reason ? ""
		 : hardware->online ? ", but "
				    : ": ",
		 hardware->reason);
	return line;
}

static void log_status(struct hardware *hardware)
{
	struct status_line line = hardware_status_line(hardware);
	int64_t now = clock_now(), allowed = hardware->log_debt - LOG_BURST * LOG_INTERVAL;

	if (equal(line.text, hardware->logged))
		return;
	if (allowed > now) {
		timer_set(hardware->loop, &hardware->log_timer, allowed);
		return;
	}
	log_line(*hardware->reason ? LOG_WARNING : LOG_INFO, "%s", line.text);
	copy_string(hardware->logged, sizeof hardware->logged, line.text);
	hardware->log_debt = MAX(hardware->log_debt, now) + LOG_INTERVAL;
}

static void on_log_timer(struct ev_loop *loop, ev_timer *timer, int events)
{
	log_status(CONTAINER_OF(timer, struct hardware, log_timer));
}

static void on_bell(struct ev_loop *loop, ev_async *bell, int events)
{
	struct hardware *hardware = CONTAINER_OF(bell, struct hardware, bell);
	struct panel_status panel = panel_thread_status(hardware->panel);
	struct light_status light = light_thread_status(hardware->light);
	const char *reason = *panel.reason ? panel.reason : light.reason;
	bool changed = !hardware->tried || hardware->online != panel.online ||
		       !equal(hardware->reason, reason);

	if (!panel.tried)
		return;
	hardware->ticket = MIN(panel.ticket, light.ticket);
	hardware->tried = true;
	hardware->online = panel.online;
	hardware->verdict = panel.verdict;
	copy_string(hardware->reason, sizeof hardware->reason, reason);
	if (changed)
		log_status(hardware);
	hardware->news(hardware, changed);
}

static void ring(void *owner)
{
	struct hardware *hardware = owner;

	ev_async_send(hardware->loop, &hardware->bell);
}

void hardware_start(struct hardware *hardware, struct ev_loop *loop,
		    void (*news)(struct hardware *hardware, bool status_changed))
{
	*hardware = (struct hardware){ .loop = loop,
				       .reason = "it is still being started",
				       .news = news };
	ev_init(&hardware->log_timer, on_log_timer);
	ev_async_init(&hardware->bell, on_bell);
	ev_async_start(loop, &hardware->bell);
	hardware->panel = panel_thread_start((struct bell){ ring, hardware });
	hardware->light = light_thread_start((struct bell){ ring, hardware });
}

void hardware_stop(struct hardware *hardware)
{
	light_thread_stop(hardware->light);
	panel_thread_stop(hardware->panel);
	ev_async_stop(hardware->loop, &hardware->bell);
	ev_timer_stop(hardware->loop, &hardware->log_timer);
}

void hardware_configure(struct hardware *hardware, const struct config *config)
{
	panel_thread_configure(hardware->panel, &config->panel, config->repair);
	light_thread_configure(hardware->light, config->outputs);
}

void hardware_post(struct hardware *hardware, const struct frame *frame, uint64_t ticket,
		   bool repair)
{
	panel_thread_post(hardware->panel, frame, ticket, repair);
	light_thread_post(hardware->light, &frame->levels, ticket);
}

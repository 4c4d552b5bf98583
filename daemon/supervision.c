#include "supervision.h"

#include "util/systemd.h"

static void on_event(struct observer *observer, const struct event *event)
{
	const struct display *display =
		CONTAINER_OF(observer, struct supervision, observer)->display;

	if (event->kind == EVENT_PANEL)
		systemd_notify("STATUS=%s, %s", display_config(display)->model->name,
			       hardware_status(display_hardware(display)).line);
}

/* Getting here shows that the event loop runs. The panel's thread has to be looked at. */
static void on_heartbeat(struct ev_loop *loop, ev_timer *timer, int events)
{
	const struct supervision *supervision = CONTAINER_OF(timer, struct supervision, heartbeat);

	if (!hardware_is_stuck(display_hardware(supervision->display), supervision->watchdog / 2))
		systemd_notify("WATCHDOG=1");
	else
		systemd_notify("STATUS=the panel's bus is stuck");
}

void supervision_start(struct supervision *supervision, struct display *display)
{
	*supervision = (struct supervision){ .display = display, .observer.notify = on_event };
	display_observe(display, &supervision->observer);
	supervision->watchdog = systemd_watchdog();
	if (supervision->watchdog) {
		ev_timer_init(&supervision->heartbeat, on_heartbeat, 0,
			      to_seconds(supervision->watchdog / 2));
		ev_timer_start(display_loop(display), &supervision->heartbeat);
	}
}

void supervision_stop(struct supervision *supervision)
{
	ev_timer_stop(display_loop(supervision->display), &supervision->heartbeat);
}

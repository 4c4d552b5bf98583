/* Tells systemd the panel's status, and feeds its watchdog. Without systemd it does nothing. */
#pragma once

#include "display/display.h"

struct supervision {
	struct display *display;
	struct observer observer;
	ev_timer heartbeat;
	int64_t watchdog;
};

void supervision_start(struct supervision *supervision, struct display *display);
void supervision_stop(struct supervision *supervision);

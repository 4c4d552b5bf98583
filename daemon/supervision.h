/* What systemd is told. Without systemd all of this does nothing. */
#pragma once

#include "display/display.h"

struct supervision {
	struct display *display;
	struct observer observer;
	ev_timer heartbeat;
	int64_t watchdog;
};

/* Also says that the daemon is ready. */
void supervision_start(struct supervision *supervision, struct display *display);
void supervision_stop(struct supervision *supervision);

void supervision_reloading(void);
void supervision_ready(void);

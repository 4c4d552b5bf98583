/* The one place where the monitor sleeps. */
#pragma once

#include <stdint.h>

enum { EVENT_STOP = 1, EVENT_RELOAD = 2, EVENT_DAEMON = 4 };

/* Takes over the signals, and returns the descriptor through which they come. */
int events_open(void);

/* Kills what the commands have left behind. */
void events_close(int signals);

/* Also returns when a thread or a command has something for its source. `daemon` may be -1. */
unsigned events_wait(int signals, int daemon, int64_t until);

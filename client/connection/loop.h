/* Where lcdctl waits: libev's loop, with the link to a daemon that may go and come back. */
#pragma once

#include <ev.h>

#include "connection/link.h"

/* A handler may be NULL, gets `owner`, and may use the link as it likes. */
struct loop {
	struct link *link;
	void *owner;
	/* Without this handler, a link that has closed stays closed. */
	void (*on_reconnect)(void *owner);
	/* The link's `error` has the reason. A link that is closed at the start counts too. */
	void (*on_disconnect)(void *owner);
	/* `message` is the parsed line, or NULL if that is not JSON. */
	void (*on_message)(void *owner, const char *line, cJSON *message);
	/* Standard input is readable. At its end, set this to NULL. */
	void (*on_input)(void *owner);
	void (*before_sleep)(void *owner);
	int64_t deadline; /* at which the loop stops; 0 for none */
	int64_t wake_at;  /* without a deadline: when before_sleep is due again; 0 for never */

	bool was_open;
	ev_io socket, input;
	ev_timer retry, timeout;
	ev_prepare prepare;
};

/* Returns after loop_stop, or at the deadline. */
void loop_run(struct loop *loop);

/* It ignores its argument, which lets it serve as a handler. */
void loop_stop(void *owner);

/* For watchers of one's own. */
struct ev_loop *main_loop(void);

/* Starts the timer anew, for a time of clock_now. NEVER stops it. */
void timer_set(ev_timer *timer, int64_t time);

/* From now until lcdctl ends. With a NULL handler the signal only wakes the loop. */
void handle_signal(int number, void (*handler)(void *owner), void *owner);

/* A shell command, in a session of its own that cannot outlive the monitor. */
#pragma once

#include "connection/loop.h"
#include "util/utf8.h"

enum { OUTPUT, ERRORS, CHILD_FDS };

/* Zeroed at first. It must not move while it is started. */
struct child {
	bool started, ended;
	int status;	      /* as from waitpid, once the shell has ended */
	struct buffer output; /* for the owner to consume */

	void (*on_change)(struct child *child);
	int pipes[CHILD_FDS], kill_pipe[2];
	struct buffer tails[CHILD_FDS]; /* the end of what it has printed to each */
	struct decoder decoder;
	ev_child shell;
	ev_io readable[CHILD_FDS];
	ev_timer pause;
};

/* `on_change` is called when there may be more output, and when the shell ends. It may stop it, but
 * not free it. */
bool child_start(struct child *child, const char *command, void (*on_change)(struct child *child),
		 struct error *error);

/* Kills the command and all that it started. Does nothing unless it is started. */
void child_stop(struct child *child);

/* Whether it ended with status 0. If not, `error` says how, with its last words. */
bool child_succeeded(const struct child *child, struct error *error);

/* Adds the last line of its standard error, or else of its output. False if there is none. */
bool child_append_last_words(const struct child *child, struct error *error);

/* Gives later commands the socket as LCDD_SOCKET, so that their lcdctl reaches the same panel. */
void children_set_socket(const struct link *link);

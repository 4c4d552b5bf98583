/* A shell command, in a session of its own that cannot outlive the monitor. */
#pragma once

#include <poll.h>

#include "util/clock.h"
#include "util/error.h"
#include "util/utf8.h"

enum { CHILD_FDS = 2 };

/* Zeroed at first. It must not move while it is started. */
struct child {
	bool started, ended;
	int status;		      /* as from waitpid, once the shell has ended */
	struct buffer output, errors; /* for the owner to consume; `errors` keeps only its end */

	pid_t pid;
	int pipes[CHILD_FDS], kill_pipe[2];
	struct decoder decoder;
	int64_t paused_until;
	struct child *next;
};

bool child_start(struct child *child, const char *command, struct error *error);

/* Kills the command and all that it started. Does nothing unless it is started. */
void child_stop(struct child *child);

/* Whether it ended with status 0. If not, `error` says how, with its last error message. */
bool child_succeeded(const struct child *child, struct error *error);

/* Polls `others` until that time at the latest, and meanwhile reads what the commands write. */
void children_poll(struct pollfd *others, size_t count, int64_t until);

/* Call this on SIGCHLD. */
void children_reap(void);

/* Processes that leave their command's group become the monitor's children, to be killed last. */
void children_adopt_orphans(void);
void children_kill_orphans(void);

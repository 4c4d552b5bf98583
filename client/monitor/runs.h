/* The commands of the actions: when each may start, and what the panel shows of it. */
#pragma once

#include "monitor/child.h"
#include "monitor/config.h"
#include "monitor/requests.h"

enum cause {
	BY_MENU, /* only this shows a success, and it is refused while the command runs */
	BY_KEY,
	BY_REPEAT, /* does not wait, or the command would go on after the key's release */
	BY_CONDITION,
	BY_FALSE_CONDITION, /* runs `otherwise` */
};

/* The latest run of an action. It is kept after its end, for what it left in the background. */
struct run {
	struct runs *runs;
	char *name;
	const struct action *action; /* NULL once a reload has removed it */
	enum truth truth;	     /* of its condition, when that last started a command */
	struct child child;
	enum cause cause;
	bool is_running, has_warned;
	bool saw_menu;	    /* one has come up since the command started */
	bool failed_unseen; /* while there was no daemon to show it */
	int waiting;	    /* its turns in the queue */
	struct run *next;
};

/* Zeroed but for `requests` at first. A command that runs outlasts a reload and the daemon. */
struct runs {
	struct requests *requests;
	struct panel_size size; /* zeroed while there is no daemon */
	struct run *first;
	struct buffer queue; /* the turns that wait, the oldest first */
};

/* Gives each action its `run`. The config before must not have been freed yet. Takes NULL. */
void runs_adopt(struct runs *runs, struct monitor_config *config);

/* Shows what has failed meanwhile. A condition's command that lacked the daemon runs again. */
void runs_set_size(struct runs *runs, struct panel_size size);

/* Starts the command now, or when its turn comes. False if it does neither. */
bool run_soon(struct run *run, enum cause cause);

/* Kills the commands. */
void runs_stop(struct runs *runs);

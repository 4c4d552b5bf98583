/* The [action] sections: their entries in the main menu, and the commands that they run. */
#pragma once

#include "monitor/config.h"
#include "monitor/requests.h"

/* Zeroed but for `requests` at first. A command that runs outlasts a reload and the daemon. */
struct actions {
	struct requests *requests;
	struct run *runs;
	bool has_menu;
	int rows; /* of the panel; 0 while there is no daemon */
};

/* Puts the config's actions into the main menu, in place of any earlier ones. */
void actions_offer(struct actions *actions, const struct monitor_config *config);

/* Takes any reply or notification, and passes over those that are not about menus. */
void actions_receive(struct actions *actions, const struct monitor_config *config,
		     const cJSON *message);

/* Kills the commands. */
void actions_stop(struct actions *actions);

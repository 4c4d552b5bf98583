/* The [action] sections: their entries in the main menu, and the commands that they run. */
#pragma once

#include "monitor/config.h"
#include "monitor/requests.h"

/* Zeroed but for `requests` at first. A command that runs outlasts a reload and the daemon. */
struct actions {
	struct requests *requests;
	struct run *runs;
	bool has_menu;
};

/* Puts the config's actions into the main menu, in place of any earlier ones. */
void actions_offer(struct actions *actions, const struct monitor_config *config);

/* Takes any reply or notification, and passes over those that are not about menus. */
void actions_receive(struct actions *actions, const struct monitor_config *config,
		     const cJSON *message, int rows);

/* Shows how commands have ended, on a panel with that many rows. 0 while there is no daemon. */
void actions_update(struct actions *actions, int rows);

/* Kills the commands. */
void actions_stop(struct actions *actions);

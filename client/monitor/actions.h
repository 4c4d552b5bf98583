/* What starts an [action]: its entry in the main menu, its keys, and its condition. */
#pragma once

#include "monitor/runs.h"

/* Zeroed but for the `requests` of its runs at first. */
struct actions {
	struct runs runs;
	bool has_offered;
	enum cause confirming; /* what has led to the question that is open */
};

/* Gives the daemon the config's menu entries and keys, in place of any earlier ones. */
void actions_offer(struct actions *actions, const struct monitor_config *config);

/* Takes any reply or notification, and passes over those that are not about menus or keys. */
void actions_receive(struct actions *actions, const struct monitor_config *config,
		     const cJSON *message);

/* Runs the actions whose conditions have changed. */
void actions_follow_conditions(const struct monitor_config *config);

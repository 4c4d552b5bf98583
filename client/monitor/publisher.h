/* Remembers what the daemon has of each screen, and sends it the differences. */
#pragma once

#include "monitor/config.h"
#include "monitor/requests.h"

struct publisher {
	const struct monitor_config *config;
	struct requests *requests;
	struct panel_size size;
	struct published *screens; /* for each of the config's */
	bool is_first_update;
	int64_t due;	     /* when to update even if no value has changed */
	int others_priority; /* the highest of the other clients' screens */
};

/* Begins with none of the screens on the daemon. */
void publisher_start(struct publisher *publisher, const struct monitor_config *config,
		     struct requests *requests, struct panel_size size);

/* Adds the requests that delete the screens. Does nothing unless it is started. */
void publisher_stop(struct publisher *publisher);

/* When there is work for publisher_update: a time of clock_now, or NEVER. */
int64_t publisher_due(const struct publisher *publisher);
void publisher_update(struct publisher *publisher, int64_t now);

/* An alert that was dismissed stays away until its condition is false, and not just unknown. */
void end_dismissals(struct monitor_config *config);
void carry_dismissals_over(const struct monitor_config *from, struct monitor_config *to);

/* Takes any reply or notification, and passes over those that are not about screens. */
void publisher_receive(struct publisher *publisher, const cJSON *message);

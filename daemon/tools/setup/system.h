/*
 * What --setup changes besides the config, each step after asking. They are false if they failed,
 * which they have then said; a step that the user declined has not failed.
 */
#pragma once

#include <stdbool.h>

/* A zeroed one has changed nothing. */
struct system {
	bool may_change;      /* else only the config is to be written */
	bool switched_i2c_on; /* until the next boot */
	bool has_service, stopped_service;
	bool needs_reboot;
	const char *new_member; /* of the group lcd */
};

/* True if a bus may have appeared. */
bool load_i2c_dev(void);
bool switch_pi_i2c_on(struct system *system);

/* So that the header's bus is still there after a reboot. */
bool keep_pi_i2c_on(const struct system *system);

bool join_group(struct system *system);

/* LCDd locks no device, so nothing else would tell that it drives the panel. */
bool stop_lcdproc(void);

/* False if the service runs on. One that is offline is stopped only if `even_if_offline`. */
bool stop_service(struct system *system, bool even_if_offline);

/* Undoes stop_service(), unless start_service() has done so. */
void resume_service(struct system *system);

/* Sets `online` if the service then drives the panel. */
bool start_service(struct system *system, bool *online);
bool offer_monitor(void);

/* What monitor.conf describes. */
#pragma once

#include "monitor/condition.h"
#include "monitor/template.h"
#include "util/config_file.h"
#include "util/json.h"

struct panel_size {
	int cols, rows;
};

/* Used until the daemon has reported the real size. */
#define ASSUMED_SIZE ((struct panel_size){ 20, 4 })

struct screen {
	char *name;
	struct row rows[MAX_ROWS];
	int row_count; /* up to the last that is given */
	struct condition when;
	cJSON *properties; /* parameters for screen.set */
	bool dismissed;	   /* an alert that stays away until its condition has been false */
	cJSON *withdrawn;  /* its widgets, if a missing value or a reload has last taken it away */
};

struct action {
	const struct entries *entries; /* its section */
	const char *name, *label, *command;
	const char *menu, *otherwise; /* NULL if they are not given */
	const char *screen;	      /* "" for all */
	bool confirm;
	bool has_entry; /* in the main menu itself, as the first of a submenu has for that */
	unsigned keys;
	int64_t hold; /* 0 for a press */
	struct condition when;
	struct run *run;
};

struct monitor_config {
	struct config_file file; /* the values and actions point into it */
	struct buffer bytes;	 /* of the file */
	struct value **values;
	struct screen *screens;
	struct action *actions;
	size_t value_count, screen_count, action_count;
	bool has_default_screens;
};

/* Collects the mistakes in `file`. A file without screens gets those that suit `size`. */
struct monitor_config *monitor_config_parse(const char *bytes, size_t count,
					    struct panel_size size);

/* Takes NULL. */
void monitor_config_free(struct monitor_config *config);

/* The names of screens and actions go to the daemon. */
void check_name(struct entries *entries);

/* Comes after the values and the screens. */
void read_action(struct monitor_config *config, struct entries *entries);

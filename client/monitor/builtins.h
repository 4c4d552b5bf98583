/* The values that the monitor reads by itself. */
#pragma once

#include "util/clock.h"
#include "util/small_file.h"

/* One reading of a built-in value. It is kept for the next, since a rate needs two. */
struct sample {
	const char *argument; /* "" if there is none */
	const char *root;     /* a prefix for /proc and /sys; empty except in tests */
	int64_t now;

	char text[256];
	double number;	   /* NAN for a text */
	bool incomplete;   /* this was the first of two */
	int64_t valid_for; /* if not 0, the text changes after that long */

	uint64_t counters[2];
	int64_t counted_at; /* 0 if there are none */
	char origin[256];   /* the interface or the sensor's file that was read */
	bool has_millidegrees;
	void *bus;
};

/* How a number is shown. */
enum unit { NO_UNIT, UNIT_DURATION, UNIT_BYTES, UNIT_RATE };

struct builtin {
	char name[12];
	bool (*read)(struct sample *sample, struct error *error);
	char argument[12]; /* what may follow the colon, for messages; "" if nothing may */
	bool needs_argument;
	bool may_block; /* so it is read in a thread */
	bool is_text;
	enum unit unit;
	int every; /* seconds, where it is not the usual time */
};

/* Ends with one that has no name. */
extern const struct builtin builtins[];

/* `name` may be in any letter case, and have a colon and an argument behind it. */
const struct builtin *builtin_find(const char *name);

bool read_hostname(struct sample *sample, struct error *error);
bool read_cpu(struct sample *sample, struct error *error);
bool read_memory(struct sample *sample, struct error *error);
bool read_load(struct sample *sample, struct error *error);
bool read_uptime(struct sample *sample, struct error *error);
bool read_time(struct sample *sample, struct error *error);
bool read_date(struct sample *sample, struct error *error);

bool read_disk(struct sample *sample, struct error *error);
bool read_free(struct sample *sample, struct error *error);

/* Whether it is wired or wireless and up, or lies on one that is, as a bridge or a VLAN does. */
bool is_real_link(const struct sample *sample, const char *interface);

/* What the driver calls a perfect wireless link; 0 if it does not tell. */
int best_link_quality(const char *interface);

bool read_ip(struct sample *sample, struct error *error);
bool read_rx(struct sample *sample, struct error *error);
bool read_tx(struct sample *sample, struct error *error);
bool read_wifi(struct sample *sample, struct error *error);

bool read_temp(struct sample *sample, struct error *error);
bool has_cpu_sensor(void);

bool read_unit(struct sample *sample, struct error *error);
void close_bus(struct sample *sample);

/* Returns true, so that a reading can end with it. */
bool sample_set_number(struct sample *sample, double number, int decimals);

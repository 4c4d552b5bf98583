/* The controller's bus cycle, on pins that are moved one call at a time. */
#pragma once

#include "hardware/bus/bus.h"

struct parallel;

/* Levels have a bit for each signal. */
struct pin_driver {
	bool (*set)(struct parallel *bus, unsigned levels, struct error *error);
	bool (*get)(struct parallel *bus, unsigned *levels, struct error *error);
	bool (*turn_data)(struct parallel *bus, bool input, struct error *error);
	bool is_simulated; /* no wait is real: it only moves `simulated_time` on */
};

struct parallel {
	struct bus bus;
	const struct pin_driver *pins;
	bool eight_bit, data_is_input;
	unsigned levels;
	int64_t may_rise;     /* the earliest time for E's next pulse */
	int64_t counter_lags; /* how long after the busy flag the address counter moves */
	int64_t power_on_time, simulated_time;
	int flag_failures; /* in a row */
	/* The busy flag has been seen to rise and fall. Until then the timed waits are kept too. */
	bool flag_is_proven;
	struct last_op {
		int64_t latched, busy;
		bool may_poll, is_slow;
	} last[MAX_CONTROLLERS];
};

/* All pins must be low outputs. */
void parallel_init(struct parallel *parallel, const struct pin_driver *pins,
		   const struct wiring *wiring, const struct controller_traits *traits);

bool parallel_prepare(struct bus *bus, struct error *error);
bool parallel_run(struct bus *bus, struct op *ops, size_t count, struct error *error);

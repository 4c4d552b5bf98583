/* A panel on its bus: connects, shows frames, repairs. Every call blocks for the bus. */
#pragma once

#include "panel/plan.h"

struct panel_settings {
	struct geometry geometry;
	struct wiring wiring;
};

struct panel_counters {
	uint64_t frames, data_writes, instructions, reads, repairs, bus_errors;
};

struct verify_result {
	int checked, wrong; /* bytes; none are checked where the bus cannot read */
};

/* A zeroed panel with settings is a disconnected one. */
struct panel {
	struct panel_settings settings;
	struct bus *bus;
	struct shadow shadows[MAX_CONTROLLERS];
	bool has_started;
	struct panel_counters counters;
	struct plan plan;
};

/* These connect if need be. After a failure the panel is disconnected. */
bool panel_show(struct panel *panel, const struct frame *frame, struct error *error);
bool panel_repair(struct panel *panel, const struct frame *frame, struct verify_result *result,
		  struct error *error);

void panel_disconnect(struct panel *panel);

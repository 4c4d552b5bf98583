/* A panel on its bus: connects, shows frames, repairs. Every call blocks for the bus. */
#pragma once

#include "base/worker.h"
#include "hardware/bus/serial.h"
#include "hardware/light/chip.h"
#include "hardware/panel/plan.h"

/* Zero it before filling it in: it is compared as bytes. */
struct panel_settings {
	struct geometry geometry;
	struct controller_settings controller;
	struct wiring wiring;
	struct light_chip_settings light_chip;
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
	bool is_stopping; /* the next frame is the last, so nothing may be put off */
	struct serial_memory serial;
	struct shadow shadows[MAX_CONTROLLERS];
	enum start_kind next_start;
	struct light_chip light_chip;
	struct retry light_retry;
	struct error light_error; /* empty unless the light chip is silent */
	struct panel_counters counters;
	struct plan plan;
};

/*
 * Connects if need be, and after a failure is disconnected. It also sets the frame's levels, as far
 * as the bus carries them. If `repair` is not NULL, it trusts nothing that was sent before.
 */
bool panel_show(struct panel *panel, const struct frame *frame, struct verify_result *repair,
		struct error *error);

void panel_disconnect(struct panel *panel);

/* Whether showing one frame after the other takes any work. */
bool panel_frames_differ(const struct panel_settings *settings, const struct frame *a,
			 const struct frame *b);

/* What is amiss with a connected panel, or an empty string. */
const char *panel_notice(const struct panel *panel);

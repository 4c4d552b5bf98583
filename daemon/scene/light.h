/* A setting of the backlight, and changes to one. */
#pragma once

#include "params.h"
#include "util/color.h"

struct light {
	bool on;
	double brightness; /* percent */
	struct color color;
	enum effect effect;
	int64_t period;
};

struct light_change {
	uint64_t given; /* which parameters */
	struct light to;
	int64_t fade;
};

struct light light_changed(struct light light, const struct light_change *change);
bool light_equal(const struct light *a, const struct light *b);

/* A setting of the backlight, and changes to one. */
#pragma once

#include "base/fields.h"

struct backlight {
	bool on;
	double brightness; /* percent */
	struct color color;
	enum effect effect;
	int64_t period;
	int64_t dark_time; /* in each period of `blink`; 0 for half of it */
};

enum {
	SETS_ON = 1 << 0,
	SETS_BRIGHTNESS = 1 << 1,
	SETS_COLOR = 1 << 2,
	SETS_EFFECT = 1 << 3,
	SETS_PERIOD = 1 << 4,
	SETS_FADE = 1 << 5,
	SETS_ALL_BUT_FADE = SETS_FADE - 1,
};

struct backlight_change {
	unsigned sets;
	struct backlight to;
	int64_t fade;
};

/* Of struct backlight_change, in the order of the bits of `sets`. */
extern const struct field backlight_fields[];

struct backlight_change backlight_change_of(const struct arguments *arguments);
struct backlight backlight_changed(struct backlight backlight,
				   const struct backlight_change *change);
bool backlight_equal(const struct backlight *a, const struct backlight *b);

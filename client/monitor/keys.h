/* The sections and keys of monitor.conf. */
#pragma once

#include "util/config_values.h"
#include "util/json.h"

enum { SECTION_SCREEN, SECTION_VALUE, SECTION_ACTION, SECTION_COUNT };

enum {
	KEY_ROW1,
	KEY_ROW2,
	KEY_ROW3,
	KEY_ROW4,
	KEY_WHEN,
	KEY_PRIORITY,
	KEY_DURATION,
	KEY_TTL,
	KEY_BOUND,
	KEY_CURSOR,
	KEY_KEYS,
	KEY_BACKLIGHT,
	KEY_COLOR,
	KEY_BRIGHTNESS,
	KEY_EFFECT,
	KEY_PERIOD,
	KEY_FADE,

	KEY_FILE,
	KEY_COMMAND,
	KEY_JSON,
	KEY_EVERY,
	KEY_TIMEOUT,
	KEY_SCALE,
	KEY_MIN,
	KEY_MAX,

	KEY_LABEL,
	KEY_ACTION_COMMAND,
	KEY_CONFIRM,

	KEY_COUNT,
};

extern const struct config_syntax monitor_syntax;

/* The parameters for screen.set that a [screen] gives, all but its widgets. */
cJSON *read_screen_properties(struct entries *entries);

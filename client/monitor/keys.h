/* The sections and keys of monitor.conf. */
#pragma once

#include "util/config_values.h"
#include "util/json.h"

enum { SECTION_SCREEN, SECTION_VALUE, SECTION_ACTION, SECTION_COUNT };

enum {
	SCREEN_ROW1,
	SCREEN_ROW2,
	SCREEN_ROW3,
	SCREEN_ROW4,
	SCREEN_WHEN,
	SCREEN_BOUND,
	SCREEN_PRIORITY, /* from here on, they are the protocol's parameters of the same names */
	SCREEN_DURATION,
	SCREEN_TTL,
	SCREEN_CURSOR,
	SCREEN_KEYS,
	SCREEN_BACKLIGHT,
	SCREEN_COLOR,
	SCREEN_BRIGHTNESS,
	SCREEN_EFFECT,
	SCREEN_PERIOD,
	SCREEN_FADE,

	VALUE_FILE,
	VALUE_COMMAND,
	VALUE_FROM,
	VALUE_JSON,
	VALUE_MATCH,
	VALUE_EVERY,
	VALUE_TIMEOUT,
	VALUE_KEEP,
	VALUE_SCALE,
	VALUE_OFFSET,
	VALUE_VALID,
	VALUE_MIN,
	VALUE_MAX,

	ACTION_LABEL,
	ACTION_COMMAND,
	ACTION_CONFIRM,
	ACTION_MENU,
	ACTION_KEY,
	ACTION_HOLD,
	ACTION_SCREEN,
	ACTION_WHEN,
	ACTION_OTHERWISE,

	MONITOR_KEY_COUNT,
};

extern const struct config_syntax monitor_syntax;

/* NULL if the key is not given. An empty text is a mistake. */
const char *required_text(struct entries *entries, int key);

/* The parameters for screen.set that a [screen] gives, all but its widgets. */
cJSON *read_screen_properties(struct entries *entries);

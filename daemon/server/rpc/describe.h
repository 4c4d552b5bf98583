/* The daemon's state as JSON, in the form that the methods take. The caller frees each result. */
#pragma once

#include "display/display.h"

static inline const char *priority_name(enum priority priority)
{
	return param_specs[P_PRIORITY].words[MIN(priority, PRIORITY_ALERT)];
}

/* These touch nothing but their arguments, so any thread may call them. */
cJSON *describe_screen(const char *name, const struct screen_properties *properties);
cJSON *describe_widget(const struct widget *widget);
cJSON *describe_backlight(const struct backlight *backlight);
cJSON *describe_text_or_null(const char *text); /* null for an empty one */
cJSON *describe_words(enum param param, unsigned words);
cJSON *describe_bytes(const uint8_t *bytes, int count); /* at most MAX_COLS */
cJSON *describe_glyph(const struct custom_glyph *glyph, int height);

cJSON *describe_frame(const struct display *display, const struct view *view);

/* The parameters of an event without a payload. */
cJSON *describe_state(const struct display *display, enum event_kind kind);

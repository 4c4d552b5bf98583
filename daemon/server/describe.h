/* The daemon's state as JSON, in the form that the methods take it. The caller frees each result.
 */
#pragma once

#include "display/display.h"
#include "util/json.h"

/* Without its widgets. */
cJSON *describe_screen(const struct screen *screen);
cJSON *describe_widget(const struct widget *widget);
cJSON *describe_light(const struct light *light, uint64_t params);
cJSON *describe_shape(const struct shape *shape, int height);
cJSON *describe_glyph(const struct custom_glyph *glyph, int height);

/* The parameters of a notification. That of a frame is also the result of frame.get. */
cJSON *describe_event(struct display *display, enum event event);

/* From a screen and its values to the protocol's widgets. */
#pragma once

#include "monitor/config.h"

/* A list of widgets, row by row and from left to right, for the caller to delete. */
cJSON *layout_screen(const struct screen *screen, struct panel_size size);

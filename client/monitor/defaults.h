#pragma once

#include "monitor/config.h"

/* Appends the screens for a panel of that size, written as in monitor.conf. */
void write_default_screens(struct buffer *out, struct panel_size size, int hostname_length,
			   bool has_sensor);

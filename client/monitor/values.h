/* The [value] sections. */
#pragma once

#include "monitor/config.h"

/* Collects the mistakes in the config's `file`. */
void read_value_sections(struct monitor_config *config);
void free_values(struct monitor_config *config);

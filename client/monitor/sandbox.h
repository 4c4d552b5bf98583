#pragma once

#include "monitor/config.h"

/* Warns of files and commands that work for the user, but not in lcdd-monitor.service. */
void warn_of_sandbox(const struct monitor_config *config);

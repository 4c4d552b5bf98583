/* Puts the layers together, and runs them until a signal ends it. */
#pragma once

#include "config/config.h"

/* Returns the exit status. */
int daemon_run(const struct config_source *source, bool verbose);

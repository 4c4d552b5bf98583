/* What lcdd does instead of serving. Each prints to standard output. */
#pragma once

#include "config/config.h"

/* Finds chips and backpacks, and prints a config. Writes to a bus only if `identify`. */
void probe(bool identify);

/* Finds the panel and writes its config: to `path`, or if that is NULL, for the service. */
bool set_up(const char *path, const struct model *model, bool assume_yes);

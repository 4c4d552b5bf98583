/* Takes a config file apart, as people really save it. */
#pragma once

#include "config/keys.h"

void read_entries(struct entries *entries, const char *bytes, size_t count);

#pragma once

#include "tools/draft.h"

/*
 * Appends the config for `draft`, and then the sections of the file at `path` that are not about
 * the panel's wiring. It names those that it has to leave out.
 */
void merge_config(const struct draft *draft, const char *path, struct buffer *text);

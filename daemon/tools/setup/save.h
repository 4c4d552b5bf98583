#pragma once

#include "util/buffer.h"

/* Whether save_file() can be expected to work. Both say why not. */
bool can_save(const char *path);

/*
 * Replaces the file in one step, or the one that `path` links to, with the same owner and mode.
 * What it held is kept as PATH.old, or as PATH.old.2 and so on: no earlier copy is overwritten.
 */
bool save_file(const char *path, const struct buffer *text);

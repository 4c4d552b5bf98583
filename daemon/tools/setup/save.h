#pragma once

#include "util/buffer.h"

/* Reads the file if there is one. Fails where save_file() would, and both say why. */
bool load_for_saving(const char *path, struct buffer *bytes);

/*
 * Replaces the file in one step, or the one that `path` links to, with the same owner and mode.
 * What it held is kept as PATH.old, or as PATH.old.2 and so on: no earlier copy is overwritten.
 */
bool save_file(const char *path, const struct buffer *text);

/*
 * The saved state's format: lines of JSON, so that no more than one is in memory at a time. Most
 * hold the parameters of the method that restores them. See docs/configuration.md.
 */
#pragma once

#include <stdio.h>

#include "server/state/snapshot.h"

enum { FORMAT_VERSION = 1 };

/* The format version that a first line states, or 0 if it is no header of lcdd's. */
double records_version(const char *line);

/* Whether the text is what a header begins with, as in a file that was cut short there. */
bool records_begin_like(const char *text);

void records_write(FILE *file, const struct snapshot *snapshot);

/* An outdated file is whole, but was saved with another config or in another boot. */
enum read_result { READ_WHOLE, READ_OUTDATED, READ_DAMAGED };

/* Restores every record that can be read, and logs the others. */
enum read_result records_read(FILE *file, const char *path, struct display *display,
			      const struct boot *boot);

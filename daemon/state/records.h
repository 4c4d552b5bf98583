/*
 * The saved state's format: lines of JSON, so that no more than one is in memory at a time. Most
 * hold the parameters of the method that restores them. See docs/configuration.md.
 */
#pragma once

#include <stdio.h>

#include "display/display.h"

void records_write(FILE *file, const struct display *display);

/* Restores all of the file, or none of it. The display must be new. */
bool records_read(FILE *file, struct display *display, struct error *error);

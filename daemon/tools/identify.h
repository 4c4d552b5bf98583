#pragma once

#include "config/boards.h"

/*
 * Writes to the device, and pulses the panel's E, to tell which backpack it is. `certain` is false
 * for an MCP expander: trying pin maps on one could short its outputs against the panel's.
 */
const struct board *identify_board(const char *path, int address, bool *certain,
				   struct error *error);

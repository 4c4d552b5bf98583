#pragma once

#include "base/text.h"
#include "config/boards.h"
#include "config/models.h"

/*
 * Writes to the device, reads from it and pulses the panel's E, to tell which backpack it is. For
 * an MCP expander it gives the usual one: trying pin maps could short its outputs against the
 * panel's.
 */
const struct board *identify_board(const char *path, int address, struct error *error);

enum { MOST_MODULES = 16 };

struct modules {
	const struct model *fitting[MOST_MODULES];
	size_t count;
	struct text names; /* with commas */
	/* If a light chip answers, the one of them that is safe to assume. Else NULL. */
	const struct model *assumed;
};

/*
 * The known modules that can be at that address. Only a light chip tells them apart, so these are
 * the ones whose chip answers, or else those that have none. It reads from no chip.
 */
struct modules identify_module(const char *path, int address);

/* The part of --setup that finds a panel on USB, or on the serial port of the old config. */
#pragma once

#include "tools/draft.h"
#include "tools/setup/system.h"

struct serial_search {
	struct draft *draft;
	const struct config *old;
	const char *old_text;
	const struct model *model; /* from --model, or NULL */
	struct system *system;	   /* NULL if the service is to be left alone */
};

/* Offers each such panel in turn, and writes to a port only once it is chosen. */
bool find_on_serial(const struct serial_search *search);

#pragma once

#include "connection/client.h"

struct command {
	const char *name, *arguments, *summary;
	enum status (*run)(struct client *client);
	int fewest, most; /* arguments */
	const enum param *params;
	unsigned flags;
};

/* Ends with one that has no name. */
extern const struct command commands[];

const struct command *command_find(const char *name);

/* Reads the `items` of menu.set. */
#pragma once

#include "server/rpc/methods.h"

/*
 * Adds them to `menu`. After a failure some of them may be there. If they are to be appended to a
 * menu, that is `extended`, and its names are refused.
 */
bool read_items(struct call *call, const cJSON *list, struct item *menu,
		const struct item *extended);

/* Takes NULL. */
bool check_label(const char *text, enum param param, struct error *error);

/* Reads the `items` of menu.set. */
#pragma once

#include "server/rpc/methods.h"

/*
 * Adds them to `root`. After a failure some of them may be there. If they are to be appended to a
 * menu, that is `extended`, and its names are refused.
 */
bool read_items(struct call *call, struct item *root, const struct item *extended);

bool check_label(const struct arguments *arguments, enum param param, struct error *error);

/* Reads the `items` of menu.set. */
#pragma once

#include "server/rpc/methods.h"

/* Adds them to `root`. After a failure some of them may be there. */
bool read_items(struct call *call, struct item *root);

/* Refuses a name that is twice in a list. `extended`, if any, counts as a part of `root`. */
bool check_ids(const struct item *root, const struct item *extended, struct error *error);

bool check_label(const struct arguments *arguments, enum param param, struct error *error);

/* Reads the `items` of menu.set. */
#pragma once

#include "server/methods.h"

/* Adds them to `root`. After a failure some of them may be there. */
bool read_items(struct call *call, struct item *root);

/* That no two items of one list have the same name. Those of `root` are to join `extended`, if any.
 */
bool check_ids(const struct item *root, const struct item *extended, struct error *error);

bool check_label(const struct arguments *arguments, enum param param, struct error *error);

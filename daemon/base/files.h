/* Replacing a file so that a crash leaves the old or the new one, and no other file is hit. */
#pragma once

#include <limits.h>
#include <stdio.h>

#include "util/error.h"

/*
 * Gives the path with no link in it. The file need not exist. Fails on a link that is neither
 * root's nor this user's, unless that leads to a folder of the link's owner.
 */
bool resolve_links(const char *path, char resolved[PATH_MAX], struct error *error);

/* These return once it is on the disk. After a failure `draft` is gone, and errno has the cause. */
bool close_synced(FILE *file, const char *draft);
bool rename_synced(const char *draft, const char *path);

/* Replacing a file so that a crash leaves the old or the new one, and no other file is hit. */
#pragma once

#include <limits.h>
#include <stdio.h>

#include "util/error.h"

/* Links that are followed: root's and this user's, or also any to a folder of the link's owner. */
enum link_trust { OWN_LINKS, OWN_AND_FOLDER_LINKS };

/* Gives the path without links, or fails on one that is not trusted. The file need not exist. */
bool resolve_links(const char *path, enum link_trust trust, char resolved[PATH_MAX],
		   struct error *error);

/* These return once it is on the disk. After a failure `draft` is gone, and errno has the cause. */
bool close_synced(FILE *file, const char *draft);
bool rename_synced(const char *draft, const char *path);

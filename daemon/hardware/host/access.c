#include "hardware/host/access.h"

#include <errno.h>
#include <grp.h>
#include <sys/stat.h>

static bool find_writing_group(const char *path, char *name, size_t size)
{
	struct group entry, *found = NULL;
	struct stat status;
	char strings[4096];

	if (stat(path, &status) < 0 || status.st_gid == 0 || !(status.st_mode & S_IWGRP))
		return false;
	getgrgid_r(status.st_gid, &entry, strings, sizeof strings, &found);
	return found && copy_string(name, size, found->gr_name);
}

bool explain_access(struct error *error, const char *path, int cause)
{
	char group[64];

	if (cause != EACCES)
		return fail(error, ERROR_OFFLINE, "%s: %s", path, strerror(cause));
	if (find_writing_group(path, group, sizeof group))
		return fail(
			error, ERROR_OFFLINE,
			"%s: permission denied; join the group %s (sudo adduser $USER %s) and log in again",
			path, group, group);
	return fail(
		error, ERROR_OFFLINE,
		"%s: permission denied, and it has no group to join; run lcdd as the service or with sudo",
		path);
}

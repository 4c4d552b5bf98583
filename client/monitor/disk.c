/* The built-in values disk and free. */
#include <errno.h>
#include <limits.h>
#include <mntent.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/statvfs.h>

#include "monitor/builtins.h"

/* /etc/fstab or /proc/mounts, an entry at a time. */
struct mounts {
	FILE *file;
	struct mntent entry;
	char strings[PATH_MAX];
};

static void mounts_open(struct mounts *mounts, const struct sample *sample, const char *path)
{
	snprintf(mounts->strings, sizeof mounts->strings, "%s%s", sample->root, path);
	mounts->file = setmntent(mounts->strings, "re");
}

/* Closes the file at its end. One that is not there has no entries. */
static bool mounts_next(struct mounts *mounts)
{
	bool found = mounts->file && getmntent_r(mounts->file, &mounts->entry, mounts->strings,
						 sizeof mounts->strings);

	if (mounts->file && !found)
		endmntent(mounts->file);
	return found;
}

/* The length of the deepest mount point that `path`, which has no links in it, lies in. */
static size_t deepest_mount_point(const struct sample *sample, const char *table, const char *path)
{
	struct mounts mounts;
	size_t deepest = 1;

	for (mounts_open(&mounts, sample, table); mounts_next(&mounts);) {
		char *point = mounts.entry.mnt_dir, resolved[PATH_MAX];
		size_t length = strlen(point);

		while (length && point[length - 1] == '/')
			point[--length] = '\0';
		/* To look at every mount point would hang with any one server that is gone. */
		if (length && strstr(path, basename(point)) && realpath(point, resolved))
			length = strlen(point = resolved);
		if (starts_with(path, point) && (!path[length] || path[length] == '/'))
			deepest = MAX(deepest, length);
	}
	return deepest;
}

/* The table may have another name for the device, such as /dev/root, but not another number. */
static bool find_mount_point(const struct sample *sample, dev_t device, char point[PATH_MAX])
{
	struct mounts mounts;
	struct stat status;

	*point = '\0';
	for (mounts_open(&mounts, sample, "/proc/mounts"); mounts_next(&mounts);) {
		const char *name = mounts.entry.mnt_fsname, *folder = mounts.entry.mnt_dir;

		/* A later mount covers an earlier one. */
		if (equal(folder, point))
			*point = '\0';
		if (!*point && starts_with(name, "/dev/") &&
		    ((stat(name, &status) == 0 && status.st_rdev == device) ||
		     (stat(folder, &status) == 0 && status.st_dev == device)))
			copy_string(point, PATH_MAX, folder);
	}
	return *point;
}

static bool look_at_disk(const struct sample *sample, struct statvfs *disk, struct error *error)
{
	const char *given = *sample->argument ? sample->argument : "/";
	char path[PATH_MAX];
	struct stat status;

	if (!realpath(given, path) || stat(path, &status) < 0)
		return refuse(error, "cannot look at %s: %s", given, strerror(errno));
	if (S_ISBLK(status.st_mode) && !find_mount_point(sample, status.st_rdev, path))
		return refuse(error, "%s is not mounted", given);
	if (S_ISCHR(status.st_mode))
		return refuse(error, "%s is no block device; lsblk lists those", given);
	size_t expected = deepest_mount_point(sample, "/etc/fstab", path);

	if (expected > 1 && expected > deepest_mount_point(sample, "/proc/mounts", path))
		return refuse(error, "%.*s is in /etc/fstab, but is not mounted", (int)expected,
			      path);
	if (statvfs(path, disk) < 0)
		return refuse(error, "cannot look at %s: %s", path, strerror(errno));
	return disk->f_blocks - disk->f_bfree + disk->f_bavail ||
	       refuse(error, "%s is not on a disk", given);
}

/* As df does, this leaves out the blocks that are reserved for root, and rounds up. */
bool read_disk(struct sample *sample, struct error *error)
{
	struct statvfs disk;

	if (!look_at_disk(sample, &disk, error))
		return false;
	uint64_t used = disk.f_blocks - disk.f_bfree, size = used + disk.f_bavail;
	uint64_t percent = (100 * used + size - 1) / size;

	return sample_set_number(sample, (double)percent, 0);
}

bool read_free(struct sample *sample, struct error *error)
{
	struct statvfs disk;

	return look_at_disk(sample, &disk, error) &&
	       sample_set_number(sample, (double)disk.f_bavail * (double)disk.f_frsize, 0);
}

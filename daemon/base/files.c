#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

/* Anyone who may write to a folder could otherwise aim a privileged write at any file. */
static bool may_follow(const char *link, uid_t owner, enum link_trust trust)
{
	struct stat target;

	return owner == 0 || owner == geteuid() ||
	       (trust == OWN_AND_FOLDER_LINKS && stat(link, &target) == 0 &&
		S_ISDIR(target.st_mode) && target.st_uid == owner);
}

bool resolve_links(const char *path, enum link_trust trust, char resolved[PATH_MAX],
		   struct error *error)
{
	bool fits = copy_string(resolved, PATH_MAX, path);
	char link[PATH_MAX], next[PATH_MAX];
	struct stat status;

	/* The first `end` bytes are known to hold no link. */
	for (int end = 0, links = 0; fits && resolved[end];) {
		int start = end + (int)strspn(resolved + end, "/");
		char target[PATH_MAX] = "";

		end = start + (int)strcspn(resolved + start, "/");
		copy_string(link, (size_t)end + 1, resolved);
		if (readlink(link, target, sizeof target - 1) < 0 || lstat(link, &status) < 0)
			continue;
		if (!may_follow(link, status.st_uid, trust))
			return refuse(error, "%s is a link of another user (uid %u)", link,
				      status.st_uid);
		int kept = *target == '/' ? 0 : start;

		fits = ++links <= MOST_LINKS &&
		       snprintf(next, sizeof next, "%.*s%s%s", kept, resolved, target,
				resolved + end) < PATH_MAX;
		copy_string(resolved, PATH_MAX, next);
		end = kept;
	}
	return fits || refuse(error, "its links form a loop, or a path that is too long");
}

static bool discard(const char *draft, int cause)
{
	unlink(draft);
	errno = cause;
	return false;
}

bool close_synced(FILE *file, const char *draft)
{
	/* The cause of an earlier write's failure is lost by now, and this is the likely one. */
	errno = ENOSPC;
	bool written = fflush(file) == 0 && !ferror(file) && fsync(fileno(file)) == 0;
	int cause = errno;

	fclose(file);
	return written || discard(draft, cause);
}

bool rename_synced(const char *draft, const char *path)
{
	char copy[PATH_MAX];

	if (rename(draft, path) < 0)
		return discard(draft, errno);
	/* A rename is on the disk only once its folder is. Some file systems cannot sync that. */
	copy_string(copy, sizeof copy, path);
	int fd = open(dirname(copy), O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}
	return true;
}

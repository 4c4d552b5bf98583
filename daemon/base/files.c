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
	char target[PATH_MAX];
	struct stat status;

	/* The first `end` bytes are known to hold no link. */
	for (size_t end = 0, links = 0; fits && resolved[end];) {
		size_t start = end + strspn(resolved + end, "/");

		end = start + strcspn(resolved + start, "/");
		char behind = resolved[end];

		resolved[end] = '\0';
		ssize_t length = readlink(resolved, target, sizeof target);
		bool is_link = length > 0 && lstat(resolved, &status) == 0;

		if (is_link && !may_follow(resolved, status.st_uid, trust))
			return refuse(error, "%s is a link of another user (uid %u)", resolved,
				      status.st_uid);
		resolved[end] = behind;
		if (!is_link)
			continue;
		size_t kept = *target == '/' ? 0 : start;

		fits = ++links <= MOST_LINKS && length < PATH_MAX &&
		       copy_string(target + length, PATH_MAX - length, resolved + end) &&
		       copy_string(resolved + kept, PATH_MAX - kept, target);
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
	if (rename(draft, path) < 0)
		return discard(draft, errno);
	/* A rename is on the disk only once its folder is. Some file systems cannot sync that. */
	int fd = open(dirname(strdupa(path)), O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}
	return true;
}

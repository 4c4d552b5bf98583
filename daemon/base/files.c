#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };
#define TOO_LONG "its links form a loop, or a path that is too long"

/* Anyone who may write to a folder could otherwise aim a privileged write at any file. */
static bool may_follow(const char *link, uid_t owner, enum link_trust trust)
{
	struct stat target;

	return owner == 0 || owner == geteuid() ||
	       (trust == OWN_AND_FOLDER_LINKS && stat(link, &target) == 0 &&
		S_ISDIR(target.st_mode) && target.st_uid == owner);
}

/* Puts the link's target in the place of its name, which is the bytes from `*start` to `end`. */
static bool replace_link(char path[PATH_MAX], const char *link, size_t *start, size_t end)
{
	char *target = must(calloc(1, PATH_MAX));
	ssize_t length = readlink(link, target, PATH_MAX - 1);

	if (*target == '/')
		*start = 0;
	bool fits = length > 0 && copy_string(target + length, PATH_MAX - length, path + end) &&
		    copy_string(path + *start, PATH_MAX - *start, target);

	free(target);
	return fits;
}

bool resolve_links(const char *path, enum link_trust trust, char resolved[PATH_MAX],
		   struct error *error)
{
	bool good = copy_string(resolved, PATH_MAX, path) || refuse(error, TOO_LONG);
	struct stat status;

	/* The first `known` bytes hold no link. */
	for (size_t known = 0, links = 0; good && resolved[known];) {
		known += strspn(resolved + known, "/");
		size_t end = known + strcspn(resolved + known, "/");
		char *link = must(strndup(resolved, end));

		if (lstat(link, &status) < 0 || !S_ISLNK(status.st_mode))
			known = end;
		else if (!may_follow(link, status.st_uid, trust))
			good = refuse(error, "%s is a link of another user (uid %u)", link,
				      status.st_uid);
		else if (++links > MOST_LINKS || !replace_link(resolved, link, &known, end))
			good = refuse(error, TOO_LONG);
		free(link);
	}
	return good;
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

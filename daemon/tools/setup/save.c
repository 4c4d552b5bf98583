#include "tools/setup/save.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/files.h"
#include "tools/dialogue.h"
#include "util/config_file.h"

/* The service must be able to read a new file, whatever the umask. */
enum { NEW_MODE = 0644 };

struct target {
	char path[PATH_MAX], folder[PATH_MAX];
	bool exists;
	struct stat status;
};

static bool failed(const char *path)
{
	bool needs_root = errno == EACCES && geteuid() != 0;

	return say_failure("%s: %s%s", path, strerror(errno),
			   needs_root ? "; run this with sudo" : "");
}

static bool load_target(struct target *target, const char *path, struct buffer *bytes)
{
	char copy[PATH_MAX];
	struct error error;

	*target = (struct target){ .status.st_mode = NEW_MODE };
	if (!resolve_links(path, OWN_LINKS, target->path, &error))
		return say_failure("%s: %s; name the file itself with --config", path,
				   error.message);
	copy_string(copy, sizeof copy, target->path);
	copy_string(target->folder, sizeof target->folder, dirname(copy));
	target->exists = lstat(target->path, &target->status) == 0;
	if (!target->exists && (errno != ENOENT || !*path))
		return failed(path);
	if (target->exists && !S_ISREG(target->status.st_mode))
		return say_failure("%s is no ordinary file; name another with --config", path);
	if (target->exists && !config_file_load_bytes(target->path, bytes))
		return failed(path);
	return access(target->folder, W_OK) == 0 || failed(target->folder);
}

bool load_for_saving(const char *path, struct buffer *bytes)
{
	struct target target;

	return load_target(&target, path, bytes);
}

/* Closes `fd`, and leaves no file behind if it fails. */
static bool fill(int fd, const char *path, const struct target *like, const struct buffer *text)
{
	FILE *file = must(fdopen(fd, "w"));

	/* Only root may give a file away, and FAT has neither owners nor modes. */
	if (like->exists && fchown(fd, like->status.st_uid, like->status.st_gid) < 0)
		errno = 0;
	fchmod(fd, like->status.st_mode & ACCESSPERMS);
	fwrite(buffer_text(text), 1, text->length, file);
	return close_synced(file, path) || failed(path);
}

static bool keep_old(const struct target *target, const struct buffer *old)
{
	char path[PATH_MAX + 16];
	int fd, number = 1;

	snprintf(path, sizeof path, "%s.old", target->path);
	while ((fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600)) < 0) {
		if (errno != EEXIST)
			return failed(path);
		snprintf(path, sizeof path, "%s.old.%d", target->path, ++number);
	}
	if (!fill(fd, path, target, old))
		return false;
	say("The old file is kept as %s", path);
	return true;
}

static bool replace(const struct target *target, const struct buffer *text)
{
	char path[PATH_MAX + 16];

	snprintf(path, sizeof path, "%s.XXXXXX", target->path);
	int fd = mkostemp(path, O_CLOEXEC);

	if (fd < 0)
		return failed(target->folder);
	if (!fill(fd, path, target, text))
		return false;
	if (!rename_synced(path, target->path))
		return failed(target->path);
	say("Wrote %s", target->path);
	return true;
}

bool save_file(const char *path, const struct buffer *text)
{
	struct buffer old = { 0 };
	struct target target;
	bool done = load_target(&target, path, &old) && (!old.length || keep_old(&target, &old)) &&
		    replace(&target, text);

	buffer_free(&old);
	return done;
}

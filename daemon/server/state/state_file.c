#include "server/state/state_file.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/files.h"

enum { MOST_SIBLINGS = 100, LONGEST_HEADER = 256 };

static bool failed(struct error *error)
{
	return refuse(error, "%s", strerror(errno));
}

static bool rest_is_zeros(FILE *file)
{
	int byte;

	while ((byte = getc_unlocked(file)) == 0)
		continue;
	return byte == EOF && !ferror(file);
}

/* A power cut can leave a file empty, or with zeros in place of what was written. */
static enum file_status classify(FILE *file, struct error *error)
{
	char line[LONGEST_HEADER] = "";

	if (!fgets(line, sizeof line, file) && ferror(file)) {
		failed(error);
		return FILE_FOREIGN;
	}
	double version = records_version(line);

	if (version == FORMAT_VERSION && fseek(file, 0, SEEK_SET) == 0)
		return FILE_OURS;
	if ((!*line || records_begin_like(line)) &&
	    fseek(file, (long)strlen(line), SEEK_SET) == 0 && rest_is_zeros(file))
		return FILE_BLANK;
	if (version > FORMAT_VERSION)
		error_set(error, ERROR_PARAMETER,
			  "a newer lcdd wrote it, in format version %g, and this one reads %d",
			  version, FORMAT_VERSION);
	else
		error_set(error, ERROR_PARAMETER, "it holds something else than lcdd's state");
	return FILE_FOREIGN;
}

static FILE *open_regular_file(const char *path, const struct stat *status, struct error *error)
{
	if (!S_ISREG(status->st_mode)) {
		error_set(error, ERROR_PARAMETER, "it is %s",
			  S_ISDIR(status->st_mode) ? "a folder" : "no regular file");
		return NULL;
	}
	int fd = open(path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);

	if (fd < 0)
		error_set(error, ERROR_PARAMETER, "it cannot be read (%s)", strerror(errno));
	return fd < 0 ? NULL : must(fdopen(fd, "r"));
}

enum file_status state_file_open(const char *path, FILE **file, struct error *error)
{
	struct stat status;

	/* Whatever hides it will stop a save too, which then tells the cause. */
	if (lstat(path, &status) < 0)
		return FILE_ABSENT;
	FILE *opened = open_regular_file(path, &status, error);
	enum file_status found = opened ? classify(opened, error) : FILE_FOREIGN;

	if (found == FILE_OURS && file)
		*file = opened;
	else if (opened)
		fclose(opened);
	return found;
}

/*
 * Creates PATH.SUFFIX, or else PATH.SUFFIX.1 and so on. With `reuse`, it takes the place of a file
 * that a killed lcdd has left under that name.
 */
static FILE *create_sibling(const char *path, const char *suffix, bool reuse, struct buffer *name,
			    struct error *error)
{
	for (int number = 0; number < MOST_SIBLINGS; number++) {
		buffer_clear(name);
		buffer_printf(name, number ? "%s.%s.%d" : "%s.%s", path, suffix, number);
		enum file_status found =
			reuse ? state_file_open(name->data, NULL, error) : FILE_FOREIGN;

		if (found == FILE_OURS || found == FILE_BLANK)
			unlink(name->data);
		int fd = open(name->data, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);

		if (fd >= 0)
			return must(fdopen(fd, "w"));
		if (errno != EEXIST)
			break;
	}
	failed(error);
	return NULL;
}

bool state_file_keep_copy(FILE *file, const char *path, const char *suffix, struct buffer *copy,
			  struct error *error)
{
	FILE *out = create_sibling(path, suffix, false, copy, error);
	char block[4096];

	if (!out)
		return false;
	clearerr(file);
	bool readable = fseek(file, 0, SEEK_SET) == 0;

	while (readable && !feof(file) && !ferror(file))
		fwrite(block, 1, fread(block, 1, sizeof block, file), out);
	readable = (readable && !ferror(file)) || failed(error);
	return (close_synced(out, copy->data) || failed(error)) && readable;
}

struct comparison {
	FILE *file;
	bool differs;
};

static ssize_t compare(void *cookie, const char *bytes, size_t count)
{
	struct comparison *comparison = cookie;

	for (size_t i = 0; i < count && !comparison->differs; i++)
		comparison->differs = getc_unlocked(comparison->file) != (unsigned char)bytes[i];
	return (ssize_t)count;
}

static bool holds_the_same(FILE *file, const struct snapshot *snapshot)
{
	struct comparison comparison = { file };
	FILE *stream =
		must(fopencookie(&comparison, "w", (cookie_io_functions_t){ .write = compare }));

	records_write(stream, snapshot);
	fclose(stream);
	return !comparison.differs && getc(file) == EOF;
}

static enum save_result put_in_place(const char *draft, const char *path, struct error *error)
{
	/* Writing the draft can have taken seconds, in which something else may have come. */
	if (state_file_open(path, NULL, error) == FILE_FOREIGN) {
		unlink(draft);
		return SAVE_REFUSED;
	}
	return rename_synced(draft, path) || failed(error) ? SAVE_DONE : SAVE_FAILED;
}

static enum save_result replace(const char *path, struct snapshot *snapshot, struct error *error)
{
	struct buffer name = { 0 };
	FILE *draft = create_sibling(path, "new", true, &name, error);

	if (draft)
		records_write(draft, snapshot);
	snapshot_free(snapshot);
	enum save_result result = draft && (close_synced(draft, name.data) || failed(error))
					  ? put_in_place(name.data, path, error)
					  : SAVE_FAILED;

	buffer_free(&name);
	return result;
}

enum save_result state_file_save(const char *name, struct snapshot *snapshot, struct buffer *copy,
				 struct error *error)
{
	char path[PATH_MAX];
	FILE *old = NULL;
	bool refused = !resolve_links(name, OWN_AND_FOLDER_LINKS, path, error) ||
		       state_file_open(path, &old, error) == FILE_FOREIGN;
	bool same = old && holds_the_same(old, snapshot);
	bool copy_failed =
		old && !same && copy && !state_file_keep_copy(old, path, "old", copy, error);

	if (old)
		fclose(old);
	if (copy_failed)
		buffer_clear(copy);
	if (!refused && !same && !copy_failed)
		return replace(path, snapshot, error);
	snapshot_free(snapshot);
	return refused ? SAVE_REFUSED : same ? SAVE_DONE : SAVE_FAILED;
}

/*
 * The saved state on the disk. Nothing is renamed, replaced or unlinked unless lcdd wrote it. Every
 * call may wait for the disk. A `path` has had its links resolved.
 */
#pragma once

#include "server/state/records.h"

enum file_status { FILE_ABSENT, FILE_BLANK, FILE_OURS, FILE_FOREIGN };

/* For FILE_OURS, `*file` is open at its start. For FILE_FOREIGN, `error` says what is there. */
enum file_status state_file_open(const char *path, FILE **file, struct error *error);

/* Copies the open file to PATH.SUFFIX or a free name like it, and puts that name into `copy`. */
bool state_file_keep_copy(FILE *file, const char *path, const char *suffix, struct buffer *copy,
			  struct error *error);

enum save_result { SAVE_DONE, SAVE_FAILED, SAVE_REFUSED };

/*
 * Replaces the file whole or not at all, unless it holds the same. Frees the snapshot. With `copy`,
 * a state that is replaced is first kept as PATH.old, and `copy` gets the name. `name` may be a
 * link.
 */
enum save_result state_file_save(const char *name, struct snapshot *snapshot, struct buffer *copy,
				 struct error *error);

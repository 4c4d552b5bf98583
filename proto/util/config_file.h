/* Takes a config file apart, as people really save it, and collects the mistakes in it. */
#pragma once

#include "util/buffer.h"
#include "util/error.h"

struct section_spec {
	char name[12];
	bool named; /* it is written [name NAME], and may come many times */
};

/* Where a comment may begin behind a value that is not in quotes. */
enum value_syntax {
	VALUE_PLAIN,	/* at any # or ; that follows a blank */
	VALUE_COLOR,	/* the same, but the value may begin with #, as #ff0000 does */
	VALUE_TEXT,	/* only at one that stands between blanks */
	VALUE_VERBATIM, /* nowhere */
};

struct key_spec {
	int section;
	char name[16];
	enum value_syntax syntax;
};

/* For names that people try, and that the file does not have. A table ends with an empty one. */
struct config_hint {
	bool for_sections;    /* else for keys */
	const char *names[8]; /* the last is NULL */
	const char *advice;
};

/* Sections and keys are known by their index in these tables. */
struct config_syntax {
	const struct section_spec *sections;
	const struct key_spec *keys;
	int section_count, key_count;
	const struct config_hint *hints; /* may be NULL */
};

/* The values of one named section, or of all the other sections together. */
struct entries {
	struct config_file *file;
	char **values; /* for each key; NULL where it is not given */
	int *lines;
	int section, line; /* these and `name` describe the header of a named section */
	char *name;
};

struct mistake {
	int line;
	struct error error;
};

/* In the order of their lines. */
struct mistakes {
	struct mistake *at;
	size_t count;
};

struct config_file {
	const struct config_syntax *syntax;
	struct entries entries;
	struct entries *named; /* in the order of the file */
	size_t named_count;
	int *section_lines;
	struct mistakes mistakes, warnings;
};

/* Fails with errno set, which is EFBIG for a file too large to be a config. */
bool config_file_load_bytes(const char *path, struct buffer *bytes);

void config_file_parse(struct config_file *file, const struct config_syntax *syntax,
		       const char *bytes, size_t count);

/*
 * Appends a line "PATH:LINE: message" for each mistake. If there is none, it does so for each
 * warning, and returns true.
 */
bool config_file_report(const struct config_file *file, const char *path, struct buffer *report);
void config_file_free(struct config_file *file);

/* The key's line, or else its section's. */
int config_line_of(const struct entries *entries, int key);

/* What the three macros below are made of. The message is put behind `key`, unless that is empty.
 */
void config_note(struct mistakes *list, int line, const char *key, const char *format, ...)
	PRINTF_LIKE(4, 5);
#define NOTE_AT_KEY(list, entries, key, ...) \
	config_note(&(entries)->file->list, config_line_of(entries, key), \
		    (entries)->file->syntax->keys[key].name, __VA_ARGS__)

#define mistake_at(file, line, ...) config_note(&(file)->mistakes, line, "", __VA_ARGS__)
#define mistake(entries, key, ...) NOTE_AT_KEY(mistakes, entries, key, __VA_ARGS__)

/* For what is allowed, but unlikely to be meant. */
#define warning(entries, key, ...) NOTE_AT_KEY(warnings, entries, key, __VA_ARGS__)

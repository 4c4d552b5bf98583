#include "util/config_file.h"

#include <errno.h>
#include <stdio.h>

/* A file that is no config at all has a mistake in every line, so only the first are kept. */
enum { LARGEST_FILE = 1024 * 1024, MOST_MISTAKES = 200 };

bool config_file_load_bytes(const char *path, struct buffer *bytes)
{
	FILE *file = fopen(path, "rbe");
	char block[1024];

	if (!file)
		return false;
	while (!feof(file) && !ferror(file) && bytes->length <= LARGEST_FILE)
		buffer_append(bytes, block, fread(block, 1, sizeof block, file));
	int cause = ferror(file) ? errno : feof(file) ? 0 : EFBIG;

	fclose(file);
	errno = cause;
	return cause == 0;
}

bool config_file_report(const struct config_file *file, const char *path, struct buffer *report)
{
	bool is_valid = !file->mistakes.count;
	const struct mistakes *list = is_valid ? &file->warnings : &file->mistakes;

	for (size_t i = 0; i < list->count; i++)
		buffer_printf(report, "%s:%d: %s%s\n", path, list->at[i].line,
			      is_valid ? "warning: " : "", list->at[i].error.message);
	return is_valid;
}

static void entries_free(struct entries *entries)
{
	for (int key = 0; key < entries->file->syntax->key_count; key++)
		free(entries->values[key]);
	free(entries->values);
	free(entries->lines);
	free(entries->name);
}

void config_file_free(struct config_file *file)
{
	entries_free(&file->entries);
	for (size_t i = 0; i < file->named_count; i++)
		entries_free(&file->named[i]);
	free(file->named);
	free(file->section_lines);
	free(file->mistakes.at);
	free(file->warnings.at);
}

void config_note(struct mistakes *list, int line, const char *key, const char *format, ...)
{
	char message[ERROR_MESSAGE_SIZE];
	size_t at = list->count;
	va_list arguments;

	if (at == MOST_MISTAKES)
		return;
	va_start(arguments, format);
	vsnprintf(message, sizeof message, format, arguments);
	va_end(arguments);
	list->at = must(reallocarray(list->at, ++list->count, sizeof *list->at));
	for (; at && list->at[at - 1].line > line; at--)
		list->at[at] = list->at[at - 1];
	list->at[at].line = line;
	error_set(&list->at[at].error, ERROR_PARAMETER, "%s%s%s", key, *key ? ": " : "", message);
}

int config_line_of(const struct entries *entries, int key)
{
	const struct config_file *file = entries->file;
	int section = file->syntax->keys[key].section;
	int header = entries->name ? entries->line : file->section_lines[section];

	return entries->lines[key] ? entries->lines[key] : MAX(header, 1);
}

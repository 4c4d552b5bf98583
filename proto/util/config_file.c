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

bool config_file_report(const struct config_file *file, const char *path, struct buffer *mistakes)
{
	for (size_t i = 0; i < file->mistake_count; i++)
		buffer_printf(mistakes, "%s:%d: %s\n", path, file->mistakes[i].line,
			      file->mistakes[i].error.message);
	return file->mistake_count == 0;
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
	free(file->mistakes);
}

void mistake_at(struct config_file *file, int line, const char *format, ...)
{
	char message[ERROR_MESSAGE_SIZE];
	size_t at = file->mistake_count;
	va_list arguments;

	if (at == MOST_MISTAKES)
		return;
	va_start(arguments, format);
	vsnprintf(message, sizeof message, format, arguments);
	va_end(arguments);
	file->mistakes =
		must(reallocarray(file->mistakes, ++file->mistake_count, sizeof *file->mistakes));
	for (; at && file->mistakes[at - 1].line > line; at--)
		file->mistakes[at] = file->mistakes[at - 1];
	file->mistakes[at].line = line;
	error_set(&file->mistakes[at].error, ERROR_PARAMETER, "%s", message);
}

void mistake(struct entries *entries, int key, const char *format, ...)
{
	struct config_file *file = entries->file;
	const struct key_spec *spec = &file->syntax->keys[key];
	int header = entries->name ? entries->line : file->section_lines[spec->section];
	char message[ERROR_MESSAGE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(message, sizeof message, format, arguments);
	va_end(arguments);
	mistake_at(file, entries->lines[key] ? entries->lines[key] : MAX(header, 1), "%s: %s",
		   spec->name, message);
}

#include "config/config.h"

#include <errno.h>
#include <stdio.h>

#include "config/reader.h"
#include "config/sections.h"

enum { LARGEST_FILE = 1024 * 1024 };

bool config_parse(struct config *config, const struct config_source *source, const char *bytes,
		  size_t count, struct buffer *mistakes)
{
	struct loader loader = { .source = source, .config = config };
	struct entries *entries = &loader.entries;

	memset(config, 0, sizeof *config);
	read_entries(entries, bytes, count);
	load_panel(&loader);
	load_wiring(&loader);
	load_light(&loader);
	load_display(&loader);
	load_server(&loader);
	for (size_t i = 0; i < entries->mistake_count; i++)
		buffer_printf(mistakes, "%s:%d: %s\n", source->path, entries->mistakes[i].line,
			      entries->mistakes[i].error.message);
	entries_free(entries);
	return entries->mistake_count == 0;
}

static bool read_file(const char *path, struct buffer *bytes)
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

bool config_load(struct config *config, const struct config_source *source, struct buffer *mistakes)
{
	struct buffer bytes = { 0 };
	bool loaded = !source->path || read_file(source->path, &bytes);

	if (loaded)
		loaded = config_parse(config, source, buffer_text(&bytes), bytes.length, mistakes);
	else
		buffer_printf(mistakes,
			      "%s: %s; name a config file with --config, or try --simulate\n",
			      source->path, strerror(errno));
	buffer_free(&bytes);
	return loaded;
}

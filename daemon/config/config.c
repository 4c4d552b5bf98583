#include "config/config.h"

#include <errno.h>

#include "config/sections.h"

static const struct config_syntax syntax = { section_specs, key_specs, SECTION_COUNT, KEY_COUNT };

bool config_parse(struct config *config, const struct config_source *source, const char *bytes,
		  size_t count, struct buffer *mistakes)
{
	struct config_file file;
	struct loader loader = { &file.entries, source, config };

	memset(config, 0, sizeof *config);
	config_file_parse(&file, &syntax, bytes, count);
	load_panel(&loader);
	load_wiring(&loader);
	load_light(&loader);
	load_display(&loader);
	load_server(&loader);
	bool valid = config_file_report(&file, source->path, mistakes);

	config_file_free(&file);
	return valid;
}

bool config_load(struct config *config, const struct config_source *source, struct buffer *mistakes)
{
	struct buffer bytes = { 0 };
	bool loaded = !source->path || config_file_load_bytes(source->path, &bytes);

	if (loaded)
		loaded = config_parse(config, source, buffer_text(&bytes), bytes.length, mistakes);
	else
		buffer_printf(mistakes,
			      "%s: %s; name a config file with --config, or try --simulate\n",
			      source->path, strerror(errno));
	buffer_free(&bytes);
	return loaded;
}

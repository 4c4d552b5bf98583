#include "config/config.h"

#include <errno.h>

#include "base/log.h"
#include "config/sections.h"

static bool is_for_lcdproc(const char *bytes, size_t count)
{
	static const char key[] = "\nDriverPath";

	return count && memmem(bytes, count, key, strlen(key));
}

bool config_parse(struct config *config, const struct config_source *source, const char *bytes,
		  size_t count, struct buffer *mistakes)
{
	struct config_file file;
	struct loader loader = { &file.entries, source, config };

	memset(config, 0, sizeof *config);
	config_file_parse(&file, &lcdd_syntax, bytes, count);
	loader.wiring_is_unknown = file.mistakes.count;
	load_panel(&loader);
	load_wiring(&loader);
	load_light(&loader);
	load_contrast(&loader);
	load_keys(&loader);
	load_display(&loader);
	load_server(&loader);
	if (source->simulate) {
		config->profile.switched = 0;
		memset(config->outputs, 0, sizeof config->outputs);
		memset(&config->panel.light_chip, 0, sizeof config->panel.light_chip);
	}
	bool valid = config_file_report(&file, source->path, mistakes);

	if (!valid && is_for_lcdproc(bytes, count))
		buffer_printf(
			mistakes,
			"%s: this is LCDd's config, which lcdd does not read; run sudo lcdd --setup, and see /usr/share/doc/lcdd/lcdproc.md\n",
			source->path);
	gpio_chips_free(&loader.chips);
	config_file_free(&file);
	return valid;
}

bool config_load(struct config *config, const struct config_source *source)
{
	struct buffer bytes = { 0 }, mistakes = { 0 };
	bool loaded = !source->path || config_file_load_bytes(source->path, &bytes);

	if (loaded)
		loaded = config_parse(config, source, buffer_text(&bytes), bytes.length, &mistakes);
	else
		log_line(
			LOG_ERR,
			"%s: %s; run sudo lcdd --setup, name a config file with --config, or try --simulate",
			source->path, strerror(errno));
	for (char *rest = mistakes.data; rest && *rest;)
		log_line(loaded ? LOG_WARNING : LOG_ERR, "%s", strsep(&rest, "\n"));
	buffer_free(&mistakes);
	buffer_free(&bytes);
	return loaded;
}

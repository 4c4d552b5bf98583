#include "monitor/load.h"

#include <errno.h>
#include <stdio.h>

#include "cli/messages.h"

bool load_bytes(const char *path, struct buffer *bytes)
{
	if (config_file_load_bytes(path ? path : DEFAULT_CONFIG, bytes) ||
	    (!path && errno == ENOENT))
		return true;
	log_notice("cannot read %s: %s", path ? path : DEFAULT_CONFIG, strerror(errno));
	return false;
}

struct monitor_config *load_from_bytes(const char *path, const struct buffer *bytes,
				       struct panel_size size)
{
	struct monitor_config *config =
		monitor_config_parse(buffer_text(bytes), bytes->length, size);
	struct buffer report = { 0 };
	bool is_valid = config_file_report(&config->file, path ? path : DEFAULT_CONFIG, &report);

	fputs(buffer_text(&report), stderr);
	buffer_free(&report);
	if (is_valid)
		return config;
	monitor_config_free(config);
	return NULL;
}

void warn_of_missing_rows(const struct monitor_config *config, struct panel_size size)
{
	for (size_t i = 0; i < config->screen_count; i++)
		if (config->screens[i].row_count > size.rows)
			log_warning(
				"the panel has no row %d, so [screen %s] is cut; move the rest to a screen of its own",
				size.rows + 1, config->screens[i].name);
}

struct panel_size size_from_info(const cJSON *info)
{
	return (struct panel_size){ (int)CLAMP(json_number(info, "cols"), 1, MAX_COLS),
				    (int)CLAMP(json_number(info, "rows"), 1, MAX_ROWS) };
}

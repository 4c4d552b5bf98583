#include "monitor/load.h"

#include <errno.h>
#include <stdio.h>

#include "cli/messages.h"

struct monitor_config *load_config(const char *given_path, struct panel_size size)
{
	const char *path = given_path ? given_path : DEFAULT_CONFIG;
	struct buffer bytes = { 0 }, report = { 0 };

	if (!config_file_load_bytes(path, &bytes) && (given_path || errno != ENOENT)) {
		log_notice("cannot read %s: %s", path, strerror(errno));
		buffer_free(&bytes);
		return NULL;
	}
	struct monitor_config *config =
		monitor_config_parse(buffer_text(&bytes), bytes.length, size);
	bool is_valid = config_file_report(&config->file, path, &report);

	buffer_free(&bytes);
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

/* Gets a config from its file, and tells the user what is wrong with it. */
#pragma once

#include "monitor/config.h"

#define DEFAULT_CONFIG "/etc/lcdd/monitor.conf"

/* A `path` of NULL is the default file, which counts as empty if it is missing. */
bool load_bytes(const char *path, struct buffer *bytes);

/* NULL if there are mistakes. */
struct monitor_config *load_from_bytes(const char *path, const struct buffer *bytes,
				       struct panel_size size);

void warn_of_missing_rows(const struct monitor_config *config, struct panel_size size);

/* From the result of `info`. */
struct panel_size size_from_info(const cJSON *info);

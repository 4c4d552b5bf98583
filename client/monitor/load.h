/* Gets a config from its file, and tells the user what is wrong with it. */
#pragma once

#include "monitor/config.h"

#define DEFAULT_CONFIG "/etc/lcdd/monitor.conf"

/* NULL if there are mistakes. A NULL path is the default file, which may be missing. */
struct monitor_config *load_config(const char *given_path, struct panel_size size);

void warn_of_missing_rows(const struct monitor_config *config, struct panel_size size);

/* From the result of `info`. */
struct panel_size size_from_info(const cJSON *info);

/* From a name in the file to its value: that of a section, a built-in one, or a field. */
#pragma once

#include "monitor/value.h"

struct monitor_config;

/* Adds a built-in value or a field when it is first named. It is not read before value_use. */
struct value *find_value(struct monitor_config *config, const char *typed, struct error *error);

/* Only by its exact name, and only if it has been added. */
struct value *known_value(const struct monitor_config *config, const char *name);

/* With the default settings. `builtin` may be NULL. */
struct value *add_value(struct monitor_config *config, const char *name,
			const struct builtin *builtin);

/* Whether the name has a colon and an argument where the built-in value needs or takes one. */
bool check_argument(const struct builtin *builtin, const char *name, struct error *error);

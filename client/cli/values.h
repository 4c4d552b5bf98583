/* From what is typed for an option to its JSON. */
#pragma once

#include "params.h"
#include "util/error.h"
#include "util/json.h"

cJSON *value_of(enum param param, const char *text, struct error *error);

/* From an argument in any character set; see charset.h. */
cJSON *string_value(const char *text);

/* A new object with one string in it. */
cJSON *params_with(const char *name, const char *text);

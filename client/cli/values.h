/* From a parameter as it is typed, for an option or in the monitor's file, to its JSON. */
#pragma once

#include <stdint.h>

#include "params.h"
#include "util/error.h"
#include "util/json.h"

/* NULL if the text has not the parameter's form. Ranges and words are left to the daemon. */
cJSON *value_of(enum param param, const char *text);

/* What may be typed for the parameter, for messages. */
const char *value_forms(enum param param);

/* From an argument in any character set, up to the character that reaches `length` bytes. */
cJSON *shortened_string(const char *text, size_t length);
#define string_value(text) shortened_string(text, SIZE_MAX)

/* A new object with one string in it. */
cJSON *params_with(const char *name, const char *text);

/* In place of the value that `params` may have for it. */
void params_set(cJSON *params, enum param param, cJSON *value);

/* Moves the parameters of a light into `backlight`, where a screen has them. Returns `params`. */
cJSON *params_gather_light(cJSON *params);

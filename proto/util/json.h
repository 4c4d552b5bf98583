/* What both programs need on top of cJSON. */
#pragma once

#include <cJSON.h>

#include "util/buffer.h"

/* Makes cJSON abort when memory runs out, as must() does, so that no call needs a check. */
void json_init(void);

/* NULL unless all of `text` is one JSON value. */
cJSON *json_parse(const char *text);

/* For printing only. cJSON's own numbers lose their last digits, as in 0.30000000000000004. */
cJSON *json_exact_number(double number);

/* Appends `json` on one line, with no character that a terminal would act on. */
void json_print(struct buffer *out, const cJSON *json);

/* These take NULL, and give NULL, 0 or "" for what is not there. */
cJSON *json_member(const cJSON *object, const char *name);
double json_number(const cJSON *object, const char *name);
const char *json_string(const cJSON *object, const char *name);

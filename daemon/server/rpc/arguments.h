/* Reads a request's parameters out of its JSON, and checks them against the table in params.h. */
#pragma once

#include "scene/widget/widget.h"
#include "util/json.h"

/* `object` may be NULL. Rows and columns must lie on a panel of `size`. */
bool arguments_parse(struct arguments *arguments, cJSON *object, const struct signature *signature,
		     struct size size, struct error *error);

/* One value, of any kind that does not depend on the panel's size. */
bool value_parse(union value *value, cJSON *item, const struct param_spec *spec,
		 struct error *error);

/* The start of a value's JSON, for messages. */
struct quotation {
	char text[64];
};

struct quotation quote(const cJSON *item);

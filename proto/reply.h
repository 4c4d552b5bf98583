/* Writes JSON-RPC replies as text, without the newline. */
#pragma once

#include "util/error.h"
#include "util/json.h"

/* A reply is its head, then a result or an error, then "}". A NULL id is null. */
void reply_head(struct buffer *out, const cJSON *id);

/* A NULL result is {}. */
void reply_result(struct buffer *out, const cJSON *result);
void reply_error(struct buffer *out, const struct error *error);

/* All three parts, for a message that has no id to answer to. */
void reply_refusal(struct buffer *out, const struct error *error);

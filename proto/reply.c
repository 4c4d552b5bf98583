#include "reply.h"

#define LARGEST_EXACT_INTEGER 0x1p53

static bool is_exact_integer(double number)
{
	return number >= -LARGEST_EXACT_INTEGER && number <= LARGEST_EXACT_INTEGER &&
	       number == (double)(long long)number;
}

void reply_head(struct buffer *out, const cJSON *id)
{
	buffer_add(out, "{\"jsonrpc\":\"2.0\",\"id\":");
	if (!id)
		buffer_add(out, "null");
	else if (cJSON_IsNumber(id) && is_exact_integer(id->valuedouble))
		buffer_printf(out, "%lld",
			      (long long)id->valuedouble); /* cJSON stops at 15 digits */
	else
		json_print(out, id);
	buffer_add_byte(out, ',');
}

void reply_result(struct buffer *out, const cJSON *result)
{
	buffer_add(out, "\"result\":");
	if (result)
		json_print(out, result);
	else
		buffer_add(out, "{}");
}

void reply_error(struct buffer *out, const struct error *error)
{
	cJSON *message = cJSON_CreateStringReference(error->message);

	buffer_printf(out, "\"error\":{\"code\":%d,\"message\":", error->code);
	json_print(out, message);
	buffer_add_byte(out, '}');
	cJSON_Delete(message);
}

void reply_refusal(struct buffer *out, const struct error *error)
{
	reply_head(out, NULL);
	reply_error(out, error);
	buffer_add_byte(out, '}');
}

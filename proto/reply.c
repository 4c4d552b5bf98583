#include "reply.h"

#include "util/parse.h"

void reply_head(struct buffer *out, const cJSON *id)
{
	buffer_add(out, "{\"jsonrpc\":\"2.0\",\"id\":");
	if (!id)
		buffer_add(out, "null");
	else if (cJSON_IsNumber(id) && id->valuedouble == id->valueint)
		buffer_add(out, number_text(id->valuedouble).text); /* far quicker than cJSON */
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

#include "monitor/requests.h"

/* The panel shows only the joint result of a batch, so a new one begins only where it must. */
static void add_to_batch(struct requests *requests, const struct buffer *request)
{
	struct buffer *text = &requests->text;

	if (text->length && requests->batch_length + request->length < LIMIT_MESSAGE - 8) {
		buffer_truncate(text, text->length - strlen("]\n"));
		buffer_add(text, ",");
	} else {
		buffer_add(text, "[");
		requests->batch_length = 0;
		requests->unanswered++;
	}
	buffer_append(text, request->data, request->length);
	buffer_add(text, "]\n");
	requests->batch_length += request->length + 1;
}

void requests_add(struct requests *requests, const char *method, const char *subject, cJSON *params)
{
	struct buffer id = { 0 }, text = { 0 };
	cJSON *request = params_with("method", method);

	buffer_printf(&id, "%s %s", method, subject);
	cJSON_AddStringToObject(request, "id", id.data);
	if (params)
		cJSON_AddItemToObject(request, "params", params);
	json_print(&text, request);
	add_to_batch(requests, &text);
	cJSON_Delete(request);
	buffer_free(&text);
	buffer_free(&id);
}

void requests_add_for(struct requests *requests, const char *method, const char *param,
		      const char *subject)
{
	requests_add(requests, method, subject, params_with(param, subject));
}

void requests_send(struct requests *requests, struct link *link)
{
	if (requests->text.length)
		link_send(link, requests->text.data, requests->text.length);
	buffer_clear(&requests->text);
}

void requests_reset(struct requests *requests)
{
	buffer_free(&requests->text);
	requests->unanswered = 0;
}

const char *reply_subject(const cJSON *reply, const char *method)
{
	const char *id = json_string(reply, "id");

	return starts_with(id, method) && id[strlen(method)] == ' ' ? id + strlen(method) + 1
								    : NULL;
}

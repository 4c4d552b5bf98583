#include "connection/client.h"

#include <stdio.h>

#include "util/utf8.h"

static bool send_request(struct link *link, const char *method, const cJSON *params, bool then_sync)
{
	struct buffer request = { 0 };

	buffer_printf(&request, "{\"method\":\"%s\"%s", method, params ? ",\"params\":" : "");
	if (params)
		json_print(&request, params);
	buffer_add(&request, then_sync ? "}\n{\"method\":\"sync\"}\n" : "}\n");
	bool sent = link_send(link, request.data, request.length);

	buffer_free(&request);
	return sent;
}

/* Passes over notifications. */
static cJSON *receive_reply(struct link *link)
{
	for (const char *line; (line = link_receive(link));) {
		cJSON *reply = json_parse(line);

		if (json_member(reply, "result") || json_member(reply, "error"))
			return reply;
		bool is_notification = json_member(reply, "method");

		cJSON_Delete(reply);
		if (!is_notification) {
			error_set(&link->error, ERROR_UNREACHABLE,
				  "what answers at %s is not lcdd; name its socket with --socket",
				  link->path);
			link_close(link);
			break;
		}
	}
	return NULL;
}

static void warn_of_unshown(const cJSON *result)
{
	enum { MOST_NAMED = 16 };
	static bool has_warned;
	const char *characters = json_string(result, "unshown"), *end = characters;

	if (has_warned || !*characters)
		return;
	has_warned = true;
	for (int i = 0; i < MOST_NAMED && *end; i++)
		utf8_next(&end);
	log_warning("the panel has no form for \"%.*s\"%s, and shows ? instead; "
		    "lcdctl glyph can define one",
		    (int)(end - characters), characters, *end ? " and more" : "");
}

/* With --follow, each line would get the same warning. */
static void warn_once(const char *warning)
{
	static struct buffer said;

	if (strstr(buffer_text(&said), warning))
		return;
	buffer_add(&said, warning);
	log_warning("%s", warning);
}

void print_warnings(const cJSON *result)
{
	const cJSON *warning;

	cJSON_ArrayForEach(warning, json_member(result, "warnings"))
		warn_once(cJSON_IsString(warning) ? warning->valuestring : "?");
	warn_of_unshown(result);
}

static bool receive_result(struct client *client)
{
	cJSON *reply = receive_reply(&client->link);
	const cJSON *refusal = json_member(reply, "error");

	if (refusal)
		error_set(&client->link.error, (enum error_code)json_number(refusal, "code"), "%s",
			  json_string(refusal, "message"));
	cJSON_Delete(client->result);
	client->result = cJSON_DetachItemFromObjectCaseSensitive(reply, "result");
	cJSON_Delete(reply);
	print_warnings(client->result);
	return client->result;
}

bool try_call(struct client *client, const char *method, const cJSON *params)
{
	return send_request(&client->link, method, params, false) && receive_result(client);
}

bool try_call_and_delete(struct client *client, const char *method, cJSON *params)
{
	bool done = try_call(client, method, params);

	cJSON_Delete(params);
	return done;
}

enum status report(const struct client *client)
{
	const struct error *error = &client->link.error;
	enum status status = error->code == ERROR_UNREACHABLE ? UNREACHABLE
			     : error->code == ERROR_OFFLINE   ? OFFLINE
							      : REFUSED;

	return complain(status, "%s", error->message);
}

enum status call(struct client *client, const char *method, const cJSON *params)
{
	return try_call(client, method, params) ? DONE : report(client);
}

enum status query(struct client *client, const char *method, const cJSON *params,
		  void (*print)(const cJSON *result))
{
	enum status status = call(client, method, params);

	if (status == DONE && !printed_as_json(client) && print)
		print(client->result);
	return status;
}

enum status wait_for_panel(struct client *client)
{
	return client->options.flags & FLAG_NO_WAIT ? DONE : call(client, "sync", NULL);
}

/* The sync goes out with the request, which spares both programs a wake-up. */
enum status change(struct client *client, const char *method, const cJSON *params)
{
	bool waits = !(client->options.flags & FLAG_NO_WAIT);

	if (!send_request(&client->link, method, params, waits) || !receive_result(client))
		return report(client);
	printed_as_json(client);
	return !waits || receive_result(client) ? DONE : report(client);
}

void print_json(const cJSON *json)
{
	struct buffer line = { 0 };

	json_print(&line, json);
	puts(line.data);
	buffer_free(&line);
}

bool printed_as_json(const struct client *client)
{
	if (client->options.flags & FLAG_JSON)
		print_json(client->result);
	return client->options.flags & FLAG_JSON;
}

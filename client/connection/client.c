#include "connection/client.h"

#include <stdio.h>

#include "util/utf8.h"

static bool send_request(struct link *link, const char *method, const cJSON *params, bool then_sync,
			 struct error *error)
{
	struct buffer request = { 0 };

	buffer_printf(&request, "{\"method\":\"%s\"%s", method, params ? ",\"params\":" : "");
	if (params)
		json_print(&request, params);
	buffer_add(&request, then_sync ? "}\n{\"method\":\"sync\"}\n" : "}\n");
	bool sent = link_send(link, request.data, request.length, error);

	buffer_free(&request);
	return sent;
}

/* Passes over notifications. */
static cJSON *receive_reply(struct link *link, struct error *error)
{
	for (const char *line; (line = link_receive(link, error));) {
		cJSON *reply = json_parse(line);

		if (json_member(reply, "result") || json_member(reply, "error"))
			return reply;
		bool is_notification = json_member(reply, "method");

		cJSON_Delete(reply);
		if (!is_notification) {
			error_set(error, ERROR_UNREACHABLE,
				  "what answers at %s is not lcdd; name its socket with --socket",
				  link->path);
			link_close(link);
			break;
		}
	}
	return NULL;
}

void warn_of_unshown(const cJSON *result)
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

static void print_warnings(struct client *client)
{
	const cJSON *warnings = json_member(client->result, "warnings"), *warning;

	cJSON_ArrayForEach(warning, warnings)
		log_warning("%s", cJSON_IsString(warning) ? warning->valuestring : "?");
	warn_of_unshown(client->result);
}

static bool receive_result(struct client *client, struct error *error)
{
	cJSON *reply = receive_reply(&client->link, error);
	const cJSON *refusal = json_member(reply, "error");

	if (refusal)
		error_set(error, (enum error_code)json_number(refusal, "code"), "%s",
			  json_string(refusal, "message"));
	cJSON_Delete(client->result);
	client->result = cJSON_DetachItemFromObjectCaseSensitive(reply, "result");
	cJSON_Delete(reply);
	print_warnings(client);
	return client->result;
}

bool try_call(struct client *client, const char *method, const cJSON *params, struct error *error)
{
	return send_request(&client->link, method, params, false, error) &&
	       receive_result(client, error);
}

enum status report(const struct error *error)
{
	enum status status = error->code == ERROR_UNREACHABLE ? UNREACHABLE
			     : error->code == ERROR_OFFLINE   ? OFFLINE
							      : REFUSED;

	return complain(status, "%s", error->message);
}

enum status call(struct client *client, const char *method, const cJSON *params)
{
	struct error error;

	return try_call(client, method, params, &error) ? DONE : report(&error);
}

enum status wait_for_panel(struct client *client)
{
	return client->options.flags & FLAG_NO_WAIT ? DONE : call(client, "sync", NULL);
}

/* The sync goes out with the request, which spares both programs a wake-up. */
enum status change(struct client *client, const char *method, const cJSON *params)
{
	bool waits = !(client->options.flags & FLAG_NO_WAIT);
	struct error error;

	if (!send_request(&client->link, method, params, waits, &error) ||
	    !receive_result(client, &error))
		return report(&error);
	printed_as_json(client);
	return !waits || receive_result(client, &error) ? DONE : report(&error);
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

#include "server/rpc.h"

#include "reply.h"

/* A gap is one byte, the kind of the waiting method. JSON holds no raw control character. */
static const char gaps[] = { METHOD_SYNCS, METHOD_REPAIRS, METHOD_VERIFIES, '\0' };

struct request {
	cJSON *version, *id, *method, *params;
};

static bool take_apart(cJSON *object, struct request *request, struct error *error)
{
	const char *stranger = NULL;
	cJSON *member;

	if (!cJSON_IsObject(object))
		return fail(error, ERROR_REQUEST,
			    "a request is an object such as {\"method\":\"info\"}, not %s",
			    quote(object).text);
	cJSON_ArrayForEach(member, object) {
		if (equal(member->string, "method") && !request->method)
			request->method = member;
		else if (equal(member->string, "params") && !request->params)
			request->params = member;
		else if (equal(member->string, "id") && !request->id)
			request->id = member;
		else if (equal(member->string, "jsonrpc") && !request->version)
			request->version = member;
		else
			stranger = member->string;
	}
	return !stranger ||
	       fail(error, ERROR_REQUEST,
		    "a request has one each of method, params, id and jsonrpc, so \"%.40s\" is too much; parameters go inside params",
		    stranger);
}

static bool has_valid_id(const struct request *request)
{
	return !request->id || cJSON_IsString(request->id) || cJSON_IsNumber(request->id) ||
	       cJSON_IsNull(request->id);
}

static bool check_envelope(struct request *request, struct error *error)
{
	if (!has_valid_id(request))
		return fail(error, ERROR_REQUEST, "id must be a string, a number or null");
	if (request->version &&
	    !(cJSON_IsString(request->version) && equal(request->version->valuestring, "2.0")))
		return fail(error, ERROR_REQUEST, "jsonrpc must be \"2.0\", or be left out");
	if (!request->method || !cJSON_IsString(request->method))
		return fail(error, ERROR_REQUEST,
			    "a request needs a method, as in {\"method\":\"info\"}");
	if (!request->version && cJSON_IsNull(request->params))
		request->params = NULL;
	if (request->version && request->params && !cJSON_IsObject(request->params) &&
	    !cJSON_IsArray(request->params))
		return fail(error, ERROR_REQUEST, "params must be an object, or be left out");
	/* Some languages cannot tell an empty object from an empty list. */
	if (cJSON_IsArray(request->params) && cJSON_GetArraySize(request->params) == 0)
		request->params = NULL;
	return true;
}

static bool is_full(const struct exchange *exchange)
{
	return exchange->reply.length >= exchange->room;
}

static void add_outcome(struct buffer *reply, bool done, const struct call *call)
{
	if (done)
		reply_result(reply, call->result);
	else
		reply_error(reply, call->error);
}

static bool run(struct exchange *exchange, const struct method *method, struct call *call,
		cJSON *params, bool answered)
{
	if (method->kind == METHOD_READS && !answered)
		return true;
	if (!method_call(method, call, params))
		return false;
	exchange->changed |= method->kind == METHOD_CHANGES;
	if (method->kind >= METHOD_SYNCS)
		exchange->ticket = display_ticket(exchange->display, method->kind != METHOD_SYNCS);
	return true;
}

static void handle_request(struct exchange *exchange, cJSON *object, const char *separator)
{
	struct buffer *reply = &exchange->reply;
	struct request request = { 0 };
	struct error error;
	struct call call = { exchange->display, exchange->caller, &error };
	bool valid = take_apart(object, &request, &error) && check_envelope(&request, &error);
	bool answered = !(valid && request.version && !request.id) && !is_full(exchange);
	const struct method *method =
		valid ? method_find(request.method->valuestring, &error) : NULL;
	bool done = method && run(exchange, method, &call, request.params, answered);

	exchange->requests++;
	if (answered) {
		buffer_add(reply, separator);
		reply_head(reply, has_valid_id(&request) ? request.id : NULL);
		if (done && method->kind >= METHOD_SYNCS)
			buffer_add_byte(reply, (char)method->kind);
		else
			add_outcome(reply, done, &call);
		buffer_add_byte(reply, '}');
	}
	cJSON_Delete(call.result);
}

static void handle_batch(struct exchange *exchange, cJSON *batch)
{
	struct buffer *reply = &exchange->reply;
	cJSON *member;

	cJSON_ArrayForEach(member, batch)
		handle_request(exchange, member, reply->length ? "," : "[");
	if (reply->length)
		buffer_add_byte(reply, ']');
}

static void replace_reply(struct exchange *exchange, enum error_code code, const char *message)
{
	struct error error;

	error_set(&error, code, "%s", message);
	buffer_clear(&exchange->reply);
	reply_refusal(&exchange->reply, &error);
}

void rpc_handle(struct exchange *exchange, const char *message)
{
	cJSON *json = json_parse(message);

	exchange->requests = 0;
	exchange->changed = false;
	exchange->ticket = 0;
	if (!json)
		replace_reply(
			exchange, ERROR_PARSE,
			"that is not valid JSON; a request looks like {\"method\":\"write\",\"params\":{\"text\":\"Hello\"}}");
	else if (!cJSON_IsArray(json))
		handle_request(exchange, json, "");
	else if (json->child)
		handle_batch(exchange, json);
	else
		replace_reply(exchange, ERROR_REQUEST, "a batch needs at least one request");
	/* Only a batch or the description of a screen can be that long. */
	if (exchange->room && is_full(exchange))
		replace_reply(
			exchange, ERROR_LIMIT,
			"the reply is too long for the memory that clients have left; all changes were made, so ask for less at a time");
	cJSON_Delete(json);
}

void rpc_conclude(struct exchange *exchange)
{
	struct buffer whole = { 0 };
	struct error error;

	for (const char *rest = buffer_text(&exchange->reply); *rest;) {
		struct call call = { exchange->display, exchange->caller, &error };
		size_t length = strcspn(rest, gaps);

		buffer_append(&whole, rest, length);
		rest += length;
		if (*rest)
			add_outcome(&whole, method_conclude((enum method_kind)rest[0], &call),
				    &call);
		rest += *rest != '\0';
		cJSON_Delete(call.result);
	}
	buffer_free(&exchange->reply);
	exchange->reply = whole;
	exchange->ticket = 0;
}

#include "server/rpc/rpc.h"

#include <limits.h>

#include "reply.h"
#include "util/clock.h"

#define LONGEST_TURN (3 * MILLISECOND)

/*
 * Nobody else is served during the reads between a batch's changes, so their cost has a limit. Its
 * unit is this many bytes of a screen's description, or of text that is turned into cells.
 */
enum { MOST_READ_COST = 255, DESCRIBED_UNIT = 12 * 1024, SHAPED_UNIT = 20 * 1024 };

/* In a reply, these stand for outcomes that wait for the hardware. No JSON has such bytes. */
enum { SYNC_GAP = 1, VERIFY_GAP = 2 };

struct request {
	cJSON *version, *id, *method, *params;
};

static bool take_apart(cJSON *object, struct request *request, struct error *error)
{
	const char *surplus = NULL;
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
			surplus = member->string;
	}
	return !surplus ||
	       fail(error, ERROR_REQUEST,
		    "a request has one each of method, params, id and jsonrpc, so \"%.40s\" is too much; parameters go inside params",
		    surplus);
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
	if (request->version && request->params && !cJSON_IsObject(request->params) &&
	    !cJSON_IsArray(request->params))
		return fail(error, ERROR_REQUEST, "params must be an object, or be left out");
	/* Some languages cannot tell an empty object from an empty list, or from null. */
	if (cJSON_IsNull(request->params) ||
	    (cJSON_IsArray(request->params) && cJSON_GetArraySize(request->params) == 0))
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
		reply_error(reply, call->edit.error);
}

static struct call begin_call(const struct exchange *exchange, struct error *error)
{
	return (struct call){ exchange->display, exchange->control, exchange->caller,
			      display_edit(exchange->display, ORIGIN_CLIENT, error),
			      .was_not_utf8 = exchange->was_not_utf8 };
}

static bool is_amid_changes(const struct exchange *exchange)
{
	return exchange->handled > exchange->first_change &&
	       exchange->handled <= exchange->last_change;
}

static bool run(struct exchange *exchange, const struct method *method, struct call *call,
		cJSON *params, bool answered)
{
	uint64_t shaped = call->edit.scene->shaped_bytes;

	if (method->kind == METHOD_READS && !answered)
		return true;
	if (method->kind == METHOD_READS && is_amid_changes(exchange) &&
	    exchange->read_cost >= MOST_READ_COST)
		return fail(
			call->edit.error, ERROR_LIMIT,
			"this batch reads too much between its changes, while all other clients wait; send the reads apart from the changes");
	bool done = method_call(method, call, params);

	shaped = call->edit.scene->shaped_bytes - shaped;
	if (is_amid_changes(exchange))
		exchange->read_cost += call->described / DESCRIBED_UNIT + shaped / SHAPED_UNIT;
	exchange->syncs |= done && method->kind >= METHOD_SYNCS;
	exchange->repairs |= done && method->kind > METHOD_SYNCS;
	return done;
}

static void handle_request(struct exchange *exchange, cJSON *object, const char *separator)
{
	struct buffer *reply = &exchange->reply;
	struct request request = { 0 };
	struct error error;
	struct call call = begin_call(exchange, &error);
	bool valid = take_apart(object, &request, &error) && check_envelope(&request, &error);
	bool answered = !(valid && request.version && !request.id) && !is_full(exchange);
	const struct method *method =
		valid ? method_find(request.method->valuestring, &error) : NULL;
	bool done = method && run(exchange, method, &call, request.params, answered);
	bool waits = done && method->kind >= METHOD_SYNCS;

	exchange->handled++;
	if (answered) {
		buffer_add(reply, separator);
		reply_head(reply, has_valid_id(&request) ? request.id : NULL);
		exchange->has_gaps |= waits;
		if (waits)
			buffer_add_byte(reply,
					method->kind == METHOD_VERIFIES ? VERIFY_GAP : SYNC_GAP);
		else
			add_outcome(reply, done, &call);
		buffer_add_byte(reply, '}');
	}
	cJSON_Delete(call.result);
}

/* A key or a subscription counts as a change, but a batch with no other may take turns. */
static void find_changes(struct exchange *exchange, const cJSON *batch)
{
	int first = INT_MAX, last = 0, place = 0;
	bool changes = false;

	for (const cJSON *request = batch->child; request; request = request->next, place++) {
		const struct method *method = method_find(json_string(request, "method"), NULL);

		if (!method || method->kind == METHOD_READS || method->kind >= METHOD_SYNCS)
			continue;
		changes |= method->kind != METHOD_ACTS;
		first = MIN(first, place);
		last = place;
	}
	exchange->first_change = first;
	exchange->last_change = changes ? last : 0;
}

static bool handle_batch(struct exchange *exchange, const cJSON *batch)
{
	struct buffer *reply = &exchange->reply;
	cJSON *member = cJSON_GetArrayItem(batch, exchange->handled);
	int64_t turn_end = clock_now() + LONGEST_TURN;

	if (!exchange->handled)
		find_changes(exchange, batch);
	do {
		handle_request(exchange, member, reply->length ? "," : "[");
		member = member->next;
	} while (member && (is_amid_changes(exchange) || clock_now() < turn_end));
	if (!member && reply->length)
		buffer_add_byte(reply, ']');
	return !member;
}

static void replace_reply(struct exchange *exchange, enum error_code code, const char *message)
{
	struct error error;

	error_set(&error, code, "%s", message);
	buffer_clear(&exchange->reply);
	exchange->has_gaps = false;
	reply_refusal(&exchange->reply, &error);
}

static bool handle_json(struct exchange *exchange, cJSON *json)
{
	if (!json)
		replace_reply(
			exchange, ERROR_PARSE,
			"that is not valid JSON; a request looks like {\"method\":\"write\",\"params\":{\"text\":\"Hello\"}}");
	else if (!cJSON_IsArray(json))
		handle_request(exchange, json, "");
	else if (json->child)
		return handle_batch(exchange, json);
	else
		replace_reply(exchange, ERROR_REQUEST, "a batch needs at least one request");
	return true;
}

/* The message is parsed anew for each turn, since its tree can take thirty times the memory. */
bool rpc_handle(struct exchange *exchange, const char *message)
{
	cJSON *json = json_parse(message);
	bool finished = handle_json(exchange, json);

	cJSON_Delete(json);
	if (!finished)
		return false;
	/* Only a batch or the description of a screen can be that long. */
	if (exchange->room && is_full(exchange))
		replace_reply(
			exchange, ERROR_LIMIT,
			"the reply is too long for the memory that clients have left; all changes were made, so ask for less at a time");
	if (exchange->syncs)
		exchange->ticket = display_ticket(exchange->display, exchange->repairs);
	return true;
}

void rpc_fill_gaps(struct exchange *exchange)
{
	struct buffer draft = exchange->reply;
	struct error error;

	exchange->reply = (struct buffer){ 0 };
	for (const char *at = buffer_text(&draft); *at; at++) {
		if (*at != SYNC_GAP && *at != VERIFY_GAP) {
			buffer_add_byte(&exchange->reply, *at);
			continue;
		}
		struct call call = begin_call(exchange, &error);

		add_outcome(&exchange->reply, method_conclude(&call, *at == VERIFY_GAP), &call);
		cJSON_Delete(call.result);
	}
	buffer_free(&draft);
}

void rpc_reset(struct exchange *exchange)
{
	buffer_clear(&exchange->reply);
	*exchange = (struct exchange){ exchange->display, exchange->control, exchange->caller,
				       .reply = exchange->reply };
}

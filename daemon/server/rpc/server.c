#include "server/rpc/server.h"

#include "base/log.h"
#include "framer.h"
#include "reply.h"
#include "server/rpc/describe.h"
#include "server/rpc/rpc.h"
#include "util/clock.h"

struct session {
	struct connection connection;
	struct server *server;
	struct framer framer;
	struct caller caller;
	struct exchange exchange;
	unsigned missed; /* a bit for each kind of event that it was too slow for */
	LIST_ENTRY(session) link;
};

static struct session *session_of(struct connection *connection)
{
	return CONTAINER_OF(connection, struct session, connection);
}

static void send_reply(struct session *session)
{
	struct buffer *reply = &session->exchange.reply;

	if (reply->length) {
		buffer_add_byte(reply, '\n');
		connection_reply(&session->connection, reply->data, reply->length);
	}
	rpc_reset(&session->exchange);
	session->connection.reply_bytes = 0;
}

/* A reply that waits for the hardware holds up this client's next requests, to keep their order. */
static void session_work(struct connection *connection)
{
	struct session *session = session_of(connection);
	struct exchange *exchange = &session->exchange;
	struct buffer *message = &session->framer.message;
	size_t room = connection_room(connection);

	exchange->room = exchange->handled ? MIN(exchange->room, room) : room;
	exchange->was_not_utf8 = session->framer.was_not_utf8;
	bool finished = rpc_handle(exchange, message->data);

	if (finished)
		buffer_clear(message);
	connection->message_bytes = 0;
	connection->reply_bytes = exchange->reply.length + message->length;
	connection->state = !finished		 ? CONNECTION_WORKING
			    : exchange->has_gaps ? CONNECTION_PAUSED
						 : CONNECTION_READY;
	if (finished)
		session->server->traffic.requests += (uint64_t)exchange->handled;
	if (connection->state == CONNECTION_READY)
		send_reply(session);
}

static void handle_event(struct session *session, enum framer_event event,
			 const struct error *error)
{
	if (event == FRAMER_MESSAGE && session->server->verbose)
		log_line(LOG_DEBUG, "request: %.200s", session->framer.message.data);
	session->connection.message_bytes = session->framer.message.length;
	if (event == FRAMER_MESSAGE) {
		session_work(&session->connection);
	} else if (event == FRAMER_ERROR) {
		reply_refusal(&session->exchange.reply, error);
		send_reply(session);
	}
}

static void session_consume(struct connection *connection, const char **bytes, const char *end)
{
	struct session *session = session_of(connection);
	struct error error;

	handle_event(session, framer_feed(&session->framer, bytes, end, &error), &error);
}

static void session_finish(struct connection *connection)
{
	struct session *session = session_of(connection);
	struct error error;

	handle_event(session, framer_finish(&session->framer, &error), &error);
}

static void session_refuse_unfinished(struct connection *connection)
{
	struct session *session = session_of(connection);
	struct error error;

	error_set(
		&error, ERROR_LIMIT,
		"too many clients have unfinished messages, and this was the longest; send it again");
	handle_event(session, framer_abandon(&session->framer) ? FRAMER_ERROR : FRAMER_MORE,
		     &error);
}

static void print_event(struct buffer *line, const struct display *display,
			const struct event *event)
{
	cJSON *state = event->payload ? NULL : describe_state(display, event->kind);

	buffer_printf(line, "{\"jsonrpc\":\"2.0\",\"method\":\"%s\",\"params\":",
		      param_specs[P_EVENTS].words[event->kind]);
	json_print(line, state ? state : event->payload);
	buffer_add(line, "}\n");
	cJSON_Delete(state);
}

/* `line` is printed for the first client that gets it, and serves the others too. */
static void offer_event(struct session *session, const struct event *event, struct buffer *line)
{
	int64_t number = session->caller.number;
	bool is_subscribed = session->caller.subscriptions & BIT(event->kind);

	session->missed &= ~BIT(event->kind);
	if (event->addressee > 0 ? event->addressee != number
				 : !is_subscribed || -event->addressee == number)
		return;
	if (!line->length)
		print_event(line, session->server->display, event);
	if (event->payload)
		connection_send_or_drop(&session->connection, line->data, line->length);
	else if (connection_is_congested(&session->connection))
		session->missed |= BIT(event->kind);
	else
		connection_reply(&session->connection, line->data, line->length);
}

static void session_catch_up(struct connection *connection)
{
	struct session *session = session_of(connection);

	for (enum event_kind kind = 0; session->missed && kind < EVENT_TICKET; kind++) {
		struct buffer line = { 0 };

		if (session->missed & BIT(kind))
			offer_event(session, &(struct event){ kind }, &line);
		buffer_free(&line);
	}
}

static struct connection *session_create(void *service)
{
	struct session *session = must(calloc(1, sizeof *session));
	struct server *server = service;

	session->server = server;
	session->caller = (struct caller){ ++server->callers, .traffic = &server->traffic,
					   .display = server->display,
					   .state_failure = server->state_failure };
	session->caller.taker.number = session->caller.number;
	session->exchange = (struct exchange){ server->display, server->control, &session->caller };
	LIST_INSERT_HEAD(&server->sessions, session, link);
	server->traffic.clients++;
	return &session->connection;
}

static void session_destroy(struct connection *connection)
{
	struct session *session = session_of(connection);
	struct edit edit = display_edit(session->server->display, ORIGIN_CLIENT, NULL);

	edit_delete_screens(&edit, &session->caller);
	caller_delete_menus(&session->caller, &session->server->control->menus);
	taker_clear(&session->caller.taker);
	rpc_reset(&session->exchange);
	session->server->traffic.clients--;
	LIST_REMOVE(session, link);
	framer_free(&session->framer);
	buffer_free(&session->exchange.reply);
	free(session);
}

const struct protocol json_protocol = {
	.create = session_create,
	.destroy = session_destroy,
	.consume = session_consume,
	.work = session_work,
	.finish = session_finish,
	.refuse_unfinished = session_refuse_unfinished,
	.catch_up = session_catch_up,
	.refusal =
		"{\"jsonrpc\":\"2.0\",\"id\":null,\"error\":{\"code\":2,\"message\":\"there may be 512 connections at most; close some\"}}\n",
};

static void broadcast(struct server *server, const struct event *event)
{
	struct buffer line = { 0 };
	struct session *session;

	LIST_FOREACH(session, &server->sessions, link)
		offer_event(session, event, &line);
	buffer_free(&line);
}

static void release_waiting(struct server *server)
{
	uint64_t ticket = hardware_status(display_hardware(server->display)).ticket;
	struct session *session;

	LIST_FOREACH(session, &server->sessions, link) {
		if (session->connection.state == CONNECTION_PAUSED &&
		    session->exchange.ticket <= ticket) {
			rpc_fill_gaps(&session->exchange);
			send_reply(session);
			connection_resume(&session->connection);
		}
	}
}

static void on_event(struct observer *observer, const struct event *event)
{
	struct server *server = CONTAINER_OF(observer, struct server, observer);

	if (event->kind < EVENT_TICKET)
		broadcast(server, event);
	else if (event->kind == EVENT_TICKET)
		release_waiting(server);
}

void server_init(struct server *server, struct display *display, struct control *control)
{
	*server = (struct server){ .display = display,
				   .control = control,
				   .state_failure = "",
				   .observer.notify = on_event,
				   .traffic.started = clock_now() };
	display_observe(display, &server->observer);
}

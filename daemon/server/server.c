#include "server/server.h"

#include "base/log.h"
#include "framer.h"
#include "reply.h"
#include "server/describe.h"
#include "server/rpc.h"

struct session {
	struct connection connection;
	struct server *server;
	struct framer framer;
	struct caller caller;
	struct exchange exchange;
	unsigned missed; /* a bit for each event that it was too slow for */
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
	buffer_clear(reply);
	session->connection.withheld = 0;
}

static void send_refusal(struct session *session, const struct error *error)
{
	reply_refusal(&session->exchange.reply, error);
	send_reply(session);
}

/* A reply that waits for the hardware holds up this client's next requests, to keep their order. */
static void handle_message(struct session *session)
{
	struct connection *connection = &session->connection;
	struct exchange *exchange = &session->exchange;
	struct server *server = session->server;

	if (server->verbose)
		log_line(LOG_DEBUG, "request: %.200s", session->framer.message.data);
	exchange->room = connection_listens(connection) ? connection_room(connection) : 0;
	rpc_handle(exchange, session->framer.message.data);
	buffer_clear(&session->framer.message);
	server->traffic.requests += (uint64_t)exchange->requests;
	if (exchange->changed)
		server->on_change(server);
	connection->paused = exchange->ticket && exchange->reply.length;
	connection->withheld = exchange->reply.length;
	if (!connection->paused)
		send_reply(session);
}

static void handle_event(struct session *session, enum framer_event event,
			 const struct error *error)
{
	if (event == FRAMER_MESSAGE)
		handle_message(session);
	else if (event == FRAMER_ERROR)
		send_refusal(session, error);
	session->connection.unfinished = session->framer.message.length;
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

static void session_shed(struct connection *connection)
{
	struct session *session = session_of(connection);
	struct error error;

	error_set(
		&error, ERROR_LIMIT,
		"too many clients have unfinished messages, and this was the longest; send it again");
	handle_event(session, framer_abandon(&session->framer) ? FRAMER_ERROR : FRAMER_MORE,
		     &error);
}

static void print_event(struct buffer *line, struct display *display, enum event event)
{
	cJSON *params = describe_event(display, event);

	buffer_printf(line, "{\"jsonrpc\":\"2.0\",\"method\":\"%s\",\"params\":",
		      param_specs[P_EVENTS].words[event]);
	json_print(line, params);
	buffer_add(line, "}\n");
	cJSON_Delete(params);
}

/* `line` is printed for the first subscriber, and serves the others too. */
static void offer_event(struct session *session, enum event event, struct buffer *line)
{
	session->missed &= ~BIT(event);
	if (!(session->caller.subscriptions & BIT(event)))
		return;
	if (!line->length)
		print_event(line, session->server->display, event);
	if (!connection_event(&session->connection, line->data, line->length))
		session->missed |= BIT(event);
}

static void session_catch_up(struct connection *connection)
{
	struct session *session = session_of(connection);

	for (enum event event = 0; event < EVENT_TICKET; event++) {
		struct buffer line = { 0 };

		if (session->missed & BIT(event))
			offer_event(session, event, &line);
		buffer_free(&line);
	}
}

static struct connection *session_create(void *service)
{
	struct session *session = must(calloc(1, sizeof *session));
	struct server *server = service;

	session->server = server;
	session->caller.traffic = &server->traffic;
	session->exchange = (struct exchange){ server->display, &session->caller };
	LIST_INSERT_HEAD(&server->sessions, session, link);
	server->traffic.clients++;
	return &session->connection;
}

static void session_destroy(struct connection *connection)
{
	struct session *session = session_of(connection);
	struct display *display = session->server->display;

	if (scene_delete_owned(&display->scene, &session->caller))
		display_changed(display);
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
	.finish = session_finish,
	.shed = session_shed,
	.catch_up = session_catch_up,
	.refusal =
		"{\"jsonrpc\":\"2.0\",\"id\":null,\"error\":{\"code\":2,\"message\":\"there may be 512 connections at most; close some\"}}\n",
};

static void broadcast(struct server *server, enum event event)
{
	struct buffer line = { 0 };
	struct session *session;

	LIST_FOREACH(session, &server->sessions, link)
		offer_event(session, event, &line);
	buffer_free(&line);
}

static void release_waiting(struct server *server)
{
	struct session *session;

	LIST_FOREACH(session, &server->sessions, link) {
		if (session->connection.paused &&
		    session->exchange.ticket <=
			    hardware_status(&server->display->hardware).ticket) {
			rpc_conclude(&session->exchange);
			send_reply(session);
			connection_resume(&session->connection);
		}
	}
}

static void on_display_events(struct observer *observer, unsigned events)
{
	struct server *server = CONTAINER_OF(observer, struct server, observer);

	for (enum event event = 0; event < EVENT_TICKET; event++)
		if (events & BIT(event))
			broadcast(server, event);
	if (events & BIT(EVENT_TICKET))
		release_waiting(server);
}

void server_init(struct server *server, struct display *display,
		 void (*on_change)(struct server *server))
{
	*server = (struct server){ .display = display,
				   .observer.notify = on_display_events,
				   .on_change = on_change };
	LIST_INSERT_HEAD(&display->observers, &server->observer, link);
}

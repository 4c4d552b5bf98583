#include "server/net/connection.h"

#include <errno.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/timer.h"
#include "protocol.h"

enum { READ_SIZE = 8 * 1024, SMALL_REPLY = 16 * 1024 };

/* For all connections together, as 512 times their own limits would be 160 MiB. */
enum { UNFINISHED_BUDGET = 6 * 1024 * 1024, UNSENT_BUDGET = 3 * 1024 * 1024 };

#define LONGEST_TURN (2 * MILLISECOND)
/* A turn can overrun, as a request is never interrupted. Past this, its client rests as long. */
#define TOLERATED_TURN (10 * MILLISECOND)
#define LONGEST_STALL (2 * SECOND)

/* Replies go out after the frame that they speak of. */
enum { WRITE_PRIORITY = EV_MINPRI };

bool connection_is_congested(const struct connection *connection)
{
	size_t unread = connection->output.length;

	return unread >= LIMIT_UNREAD ||
	       (unread > READ_SIZE && connection->hub->unsent > UNSENT_BUDGET);
}

static bool takes_input(const struct connection *connection)
{
	return connection->state == CONNECTION_READY && connection->reading != HANDLED_ALL &&
	       (!connection_is_congested(connection) || connection->writing == SEND_STALLED);
}

/* Watchers are set and the connection is closed in `update` only, when nobody is using it. */
static void update_soon(struct connection *connection)
{
	ev_feed_event(connection->hub->loop, &connection->writer, EV_WRITE);
}

static void count_memory(struct connection *connection)
{
	struct hub *hub = connection->hub;
	size_t unsent = connection->output.length + connection->reply_bytes;

	hub->unfinished += connection->message_bytes - connection->counted_unfinished;
	hub->unsent += unsent - connection->counted_unsent;
	connection->counted_unfinished = connection->message_bytes;
	connection->counted_unsent = unsent;
}

static void refuse_largest_unfinished(struct hub *hub)
{
	struct connection *largest = LIST_FIRST(&hub->connections), *connection;

	LIST_FOREACH(connection, &hub->connections, link)
		if (connection->message_bytes > largest->message_bytes)
			largest = connection;
	largest->protocol->refuse_unfinished(largest);
	count_memory(largest);
}

static void flush(struct connection *connection)
{
	struct buffer *output = &connection->output;
	ssize_t sent = output->length ? send(connection->writer.fd, output->data, output->length,
					     MSG_NOSIGNAL)
				      : 0;

	if (sent > 0) {
		buffer_consume(output, (size_t)sent);
		ev_timer_stop(connection->hub->loop, &connection->stall_timer);
		connection->writing = SENDING;
	} else if (sent < 0 && errno != EAGAIN && errno != EINTR) {
		buffer_free(output);
		connection->writing = SEND_FAILED;
	}
}

/* Returns how many of the bytes were used. */
static size_t take_turn(struct connection *connection, const char *bytes, size_t count)
{
	const char *rest = bytes, *end = bytes + count;
	int64_t turn_end = clock_now() + LONGEST_TURN;

	/* It may be reading again: the kernel calls a socket writable only when most is read. */
	if (connection->writing == SEND_STALLED)
		flush(connection);
	while (rest < end && takes_input(connection) && clock_now() < turn_end) {
		connection->protocol->consume(connection, &rest, end);
		count_memory(connection);
	}
	if (connection->hub->unfinished > UNFINISHED_BUDGET)
		refuse_largest_unfinished(connection->hub);
	return connection->reading == HANDLED_ALL ? count : (size_t)(rest - bytes);
}

static void on_readable(struct ev_loop *loop, ev_io *reader, int events)
{
	struct connection *connection = CONTAINER_OF(reader, struct connection, reader);
	char bytes[READ_SIZE];
	ssize_t count = recv(reader->fd, bytes, sizeof bytes, 0);

	if (count > 0) {
		size_t used = take_turn(connection, bytes, (size_t)count);

		buffer_append(&connection->input, bytes + used, (size_t)count - used);
	} else if (count == 0 || (errno != EAGAIN && errno != EINTR)) {
		connection->reading = MAX(connection->reading, RECEIVED_ALL);
	}
	update_soon(connection);
}

static void on_next_turn(struct ev_loop *loop, ev_timer *timer, int events)
{
	struct connection *connection = CONTAINER_OF(timer, struct connection, next_turn);
	struct buffer *input = &connection->input;
	int64_t began = clock_now();

	if (connection->state == CONNECTION_WORKING) {
		connection->protocol->work(connection);
	} else if (input->length) {
		buffer_consume(input, take_turn(connection, input->data, input->length));
	} else if (connection->reading == RECEIVED_ALL && takes_input(connection)) {
		connection->reading = HANDLED_ALL;
		connection->protocol->finish(connection);
	}
	connection->rests_until = clock_now() + (clock_now() - began - TOLERATED_TURN);
	update_soon(connection);
}

static void on_stalled(struct ev_loop *loop, ev_timer *timer, int events)
{
	struct connection *connection = CONTAINER_OF(timer, struct connection, stall_timer);

	connection->writing = MAX(connection->writing, SEND_STALLED);
	update_soon(connection);
}

static void close_connection(struct connection *connection)
{
	struct hub *hub = connection->hub;

	ev_io_stop(hub->loop, &connection->reader);
	ev_io_stop(hub->loop, &connection->writer);
	ev_timer_stop(hub->loop, &connection->next_turn);
	ev_timer_stop(hub->loop, &connection->stall_timer);
	close(connection->reader.fd);
	buffer_free(&connection->input);
	buffer_free(&connection->output);
	connection->message_bytes = connection->reply_bytes = 0;
	count_memory(connection);
	LIST_REMOVE(connection, link);
	hub->count--;
	connection->protocol->destroy(connection);
}

static void watch(struct ev_loop *loop, ev_io *watcher, bool wanted)
{
	if (wanted)
		ev_io_start(loop, watcher);
	else
		ev_io_stop(loop, watcher);
}

static void update(struct ev_loop *loop, ev_io *writer, int events)
{
	struct connection *connection = CONTAINER_OF(writer, struct connection, writer);

	flush(connection);
	if (!connection_is_congested(connection)) {
		connection->overdue = 0;
		ev_timer_stop(loop, &connection->stall_timer);
		if (connection->protocol->catch_up)
			connection->protocol->catch_up(connection);
	} else if (connection->writing == SENDING && !ev_is_active(&connection->stall_timer)) {
		timer_set(loop, &connection->stall_timer, clock_now() + LONGEST_STALL);
	}
	count_memory(connection);
	if (connection->reading == HANDLED_ALL && connection->state == CONNECTION_READY &&
	    !connection->output.length) {
		close_connection(connection);
		return;
	}
	bool needs_turn = connection->input.length || connection->reading == RECEIVED_ALL;

	watch(loop, &connection->reader, connection->reading == RECEIVING && !needs_turn);
	watch(loop, &connection->writer, connection->output.length);
	if (connection->state == CONNECTION_WORKING || (needs_turn && takes_input(connection)))
		timer_set(loop, &connection->next_turn, connection->rests_until);
}

void connection_open(struct hub *hub, int fd, const struct protocol *protocol, void *service)
{
	struct connection *connection = protocol->create(service);

	connection->hub = hub;
	connection->protocol = protocol;
	ev_io_init(&connection->reader, on_readable, fd, EV_READ);
	ev_io_init(&connection->writer, update, fd, EV_WRITE);
	ev_set_priority(&connection->writer, WRITE_PRIORITY);
	ev_init(&connection->next_turn, on_next_turn);
	ev_init(&connection->stall_timer, on_stalled);
	ev_io_start(hub->loop, &connection->reader);
	LIST_INSERT_HEAD(&hub->connections, connection, link);
	hub->count++;
}

void hub_close_all(struct hub *hub)
{
	for (struct connection *connection = LIST_FIRST(&hub->connections), *next; connection;
	     connection = next) {
		next = LIST_NEXT(connection, link);
		flush(connection);
		close_connection(connection);
	}
}

size_t connection_room(const struct connection *connection)
{
	size_t unsent = connection->hub->unsent - connection->reply_bytes;

	if (connection->writing != SENDING)
		return 0;
	return unsent + SMALL_REPLY < UNSENT_BUDGET ? UNSENT_BUDGET - unsent : SMALL_REPLY;
}

void connection_reply(struct connection *connection, const char *bytes, size_t count)
{
	if (connection->writing == SENDING)
		buffer_append(&connection->output, bytes, count);
	update_soon(connection);
}

/* One long reply congests even a client that reads promptly, so only the events behind it count. */
void connection_send_or_drop(struct connection *connection, const char *bytes, size_t count)
{
	if (connection->writing == SEND_FAILED)
		return;
	connection->overdue += connection_is_congested(connection) ? count : 0;
	if (connection->overdue > LIMIT_UNREAD ||
	    (connection->overdue && connection->hub->unsent >= 2 * UNSENT_BUDGET)) {
		connection_drop(connection);
		connection->writing = SEND_FAILED;
		return;
	}
	buffer_append(&connection->output, bytes, count);
	count_memory(connection);
	update_soon(connection);
}

void connection_resume(struct connection *connection)
{
	connection->state = CONNECTION_READY;
	update_soon(connection);
}

void connection_drop(struct connection *connection)
{
	flush(connection);
	buffer_free(&connection->output);
	connection->reading = HANDLED_ALL;
	update_soon(connection);
}

#include "net/connection.h"

#include <errno.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/timer.h"
#include "protocol.h"

enum { READ_SIZE = 8 * 1024, SMALL_REPLY = 16 * 1024 };

/* For all connections together, as 512 times their own limits would be 160 MiB. */
enum { UNFINISHED_BUDGET = 6 * 1024 * 1024, UNSENT_BUDGET = 3 * 1024 * 1024 };

#define LONGEST_TURN (2 * MILLISECOND)
#define PATIENCE (2 * SECOND)

/* Replies go out after the frame that they speak of. */
enum { WRITE_PRIORITY = EV_MINPRI };

static bool is_congested(const struct connection *connection)
{
	size_t unread = connection->output.length;

	return unread >= LIMIT_UNREAD ||
	       (unread > READ_SIZE && connection->hub->unsent > UNSENT_BUDGET);
}

static bool must_wait(const struct connection *connection)
{
	return connection->paused || (is_congested(connection) && !connection->deaf);
}

/* All bookkeeping, and closing, happens in the writer's callback, when nobody holds a pointer. */
static void attend_soon(struct connection *connection)
{
	ev_feed_event(connection->hub->loop, &connection->writer, EV_WRITE);
}

static void count_memory(struct connection *connection)
{
	struct hub *hub = connection->hub;
	size_t unsent = connection->output.length + connection->withheld;

	hub->unfinished += connection->unfinished - connection->counted_unfinished;
	hub->unsent += unsent - connection->counted_unsent;
	connection->counted_unfinished = connection->unfinished;
	connection->counted_unsent = unsent;
}

static void shed_largest(struct hub *hub)
{
	struct connection *largest = LIST_FIRST(&hub->connections), *connection;

	LIST_FOREACH(connection, &hub->connections, link)
		if (connection->unfinished > largest->unfinished)
			largest = connection;
	largest->protocol->shed(largest);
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
		ev_timer_stop(connection->hub->loop, &connection->patience);
		connection->deaf = false;
	} else if (sent < 0 && errno != EAGAIN && errno != EINTR) {
		buffer_free(output);
		connection->broken = true;
	}
}

/* Returns how many of the bytes were used. */
static size_t take_turn(struct connection *connection, const char *bytes, size_t count)
{
	const char *rest = bytes, *end = bytes + count;
	int64_t turn_end = clock_now() + LONGEST_TURN;

	/* It may have begun to read again, which the kernel tells only once most is read. */
	if (connection->deaf)
		flush(connection);
	while (rest < end && !must_wait(connection) && !connection->finished &&
	       clock_now() < turn_end) {
		connection->protocol->consume(connection, &rest, end);
		count_memory(connection);
	}
	if (connection->hub->unfinished > UNFINISHED_BUDGET)
		shed_largest(connection->hub);
	return connection->finished ? count : (size_t)(rest - bytes);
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
		connection->ended = true;
	}
	attend_soon(connection);
}

static void on_next_turn(struct ev_loop *loop, ev_timer *timer, int events)
{
	struct connection *connection = CONTAINER_OF(timer, struct connection, next_turn);
	struct buffer *input = &connection->input;

	if (input->length) {
		buffer_consume(input, take_turn(connection, input->data, input->length));
	} else if (!must_wait(connection) && !connection->finished) {
		connection->finished = true;
		connection->protocol->finish(connection);
	}
	attend_soon(connection);
}

static void on_patience_lost(struct ev_loop *loop, ev_timer *timer, int events)
{
	struct connection *connection = CONTAINER_OF(timer, struct connection, patience);

	connection->deaf = true;
	attend_soon(connection);
}

static void close_connection(struct connection *connection)
{
	struct hub *hub = connection->hub;

	ev_io_stop(hub->loop, &connection->reader);
	ev_io_stop(hub->loop, &connection->writer);
	ev_timer_stop(hub->loop, &connection->next_turn);
	ev_timer_stop(hub->loop, &connection->patience);
	close(connection->reader.fd);
	buffer_free(&connection->input);
	buffer_free(&connection->output);
	connection->unfinished = connection->withheld = 0;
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

static void attend(struct ev_loop *loop, ev_io *writer, int events)
{
	struct connection *connection = CONTAINER_OF(writer, struct connection, writer);

	flush(connection);
	if (connection->behind && !is_congested(connection)) {
		connection->behind = false;
		connection->protocol->catch_up(connection);
	}
	count_memory(connection);
	if (connection->finished && !connection->paused && !connection->output.length) {
		close_connection(connection);
		return;
	}
	watch(loop, &connection->reader, !connection->ended && !connection->input.length);
	watch(loop, &connection->writer, connection->output.length);
	if (!must_wait(connection) && !connection->finished &&
	    (connection->input.length || connection->ended))
		timer_set(loop, &connection->next_turn, 0);
	if (!is_congested(connection))
		ev_timer_stop(loop, &connection->patience);
	else if (!connection->deaf && !ev_is_active(&connection->patience))
		timer_set(loop, &connection->patience, clock_now() + PATIENCE);
}

void connection_open(struct hub *hub, int fd, const struct protocol *protocol, void *service)
{
	struct connection *connection = protocol->create(service);

	connection->hub = hub;
	connection->protocol = protocol;
	ev_io_init(&connection->reader, on_readable, fd, EV_READ);
	ev_io_init(&connection->writer, attend, fd, EV_WRITE);
	ev_set_priority(&connection->writer, WRITE_PRIORITY);
	ev_init(&connection->next_turn, on_next_turn);
	ev_init(&connection->patience, on_patience_lost);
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

bool connection_listens(const struct connection *connection)
{
	return !connection->deaf && !connection->broken;
}

size_t connection_room(const struct connection *connection)
{
	size_t unsent = connection->hub->unsent;

	return unsent + SMALL_REPLY < UNSENT_BUDGET ? UNSENT_BUDGET - unsent : SMALL_REPLY;
}

void connection_reply(struct connection *connection, const char *bytes, size_t count)
{
	if (connection_listens(connection))
		buffer_append(&connection->output, bytes, count);
	attend_soon(connection);
}

bool connection_event(struct connection *connection, const char *bytes, size_t count)
{
	bool has_room = !is_congested(connection);

	if (has_room)
		connection_reply(connection, bytes, count);
	connection->behind |= !has_room;
	return has_room;
}

void connection_resume(struct connection *connection)
{
	connection->paused = false;
	attend_soon(connection);
}

void connection_drop(struct connection *connection)
{
	flush(connection);
	buffer_free(&connection->output);
	connection->ended = connection->finished = true;
	attend_soon(connection);
}

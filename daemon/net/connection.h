/*
 * A client's stream, whatever its protocol. It is served in short turns and its buffers are
 * bounded, so that no client delays another or swells the daemon.
 */
#pragma once

#include <ev.h>
#include <stdbool.h>
#include <sys/queue.h>

#include "util/buffer.h"

struct connection;

struct protocol {
	/* Makes the protocol's own state, which holds the zeroed connection. */
	struct connection *(*create)(void *service);
	void (*destroy)(struct connection *connection);
	/* Handles at most one message, and advances `*bytes` past what it has used. */
	void (*consume)(struct connection *connection, const char **bytes, const char *end);
	/* The input has ended. */
	void (*finish)(struct connection *connection);
	/* Refuses the unfinished message, to free its memory. */
	void (*shed)(struct connection *connection);
	/* It has room again after an event was dropped. Not needed without events. */
	void (*catch_up)(struct connection *connection);
	const char *refusal; /* for a client beyond the limit */
};

/* What the connections of all protocols share. */
struct hub {
	struct ev_loop *loop;
	LIST_HEAD(, connection) connections;
	int count;
	size_t unfinished, unsent; /* bytes */
};

struct connection {
	/* For the protocol to keep up to date: the bytes that it holds of a message and a reply. */
	size_t unfinished, withheld;
	bool paused;

	struct hub *hub;
	const struct protocol *protocol;
	ev_io reader, writer;
	ev_timer next_turn, patience;
	struct buffer input, output;
	size_t counted_unfinished, counted_unsent;
	bool ended, finished, deaf, broken, behind;
	LIST_ENTRY(connection) link;
};

/* Takes over `fd`, which must not block. */
void connection_open(struct hub *hub, int fd, const struct protocol *protocol, void *service);
void hub_close_all(struct hub *hub);

/* Whether a reply would be sent, and not dropped. */
bool connection_listens(const struct connection *connection);

/* The most that a reply may take now. */
size_t connection_room(const struct connection *connection);

/* Whole lines. An event is dropped where a reply would make the client's requests wait. */
void connection_reply(struct connection *connection, const char *bytes, size_t count);
bool connection_event(struct connection *connection, const char *bytes, size_t count);

void connection_resume(struct connection *connection);

/* Closes it, with no more replies than the socket takes at once. */
void connection_drop(struct connection *connection);

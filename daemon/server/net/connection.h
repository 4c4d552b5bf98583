/*
 * A client's stream, whatever its protocol. It is served in short turns and its buffers are
 * bounded, so that no client delays another or swells the daemon.
 */
#pragma once

#include <ev.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/queue.h>

#include "util/buffer.h"

struct connection;

struct protocol {
	/* Makes the protocol's own state, which holds the zeroed connection. */
	struct connection *(*create)(void *service);
	void (*destroy)(struct connection *connection);
	/* Handles at most one message, and advances `*bytes` past what it has used. */
	void (*consume)(struct connection *connection, const char **bytes, const char *end);
	/* Goes on with a message in the state CONNECTION_WORKING. Not needed without that. */
	void (*work)(struct connection *connection);
	/* The input has ended. */
	void (*finish)(struct connection *connection);
	/* Refuses the unfinished message, to free its memory. */
	void (*refuse_unfinished)(struct connection *connection);
	/* Sends the events that were left out while it was congested. May be NULL. */
	void (*catch_up)(struct connection *connection);
	const char *refusal; /* for a client beyond the limit */
};

/* What the connections of all protocols share. */
struct hub {
	struct ev_loop *loop;
	LIST_HEAD(, connection) connections;
	int count;
	size_t unfinished, unsent; /* bytes of messages and of replies */
};

struct connection {
	/* The protocol keeps these three up to date. */
	enum {
		CONNECTION_READY,
		CONNECTION_WORKING, /* it needs more turns for its present message */
		CONNECTION_PAUSED,  /* it takes no input until connection_resume */
	} state;
	size_t message_bytes; /* of a message that has not come whole yet */
	size_t reply_bytes;   /* that it holds until a reply is complete */

	struct hub *hub;
	const struct protocol *protocol;
	ev_io reader, writer;
	ev_timer next_turn, stall_timer;
	int64_t rests_until;
	struct buffer input, output;
	size_t counted_unfinished, counted_unsent;
	size_t overdue; /* bytes of events that were queued since it became congested */
	enum {
		RECEIVING,
		RECEIVED_ALL, /* the client has closed its end, but `input` may hold more */
		HANDLED_ALL,
	} reading;
	enum {
		SENDING,
		SEND_STALLED, /* the client has not read for so long that its replies are dropped */
		SEND_FAILED,
	} writing;
	LIST_ENTRY(connection) link;
};

/* Takes over `fd`, which must not block. */
void connection_open(struct hub *hub, int fd, const struct protocol *protocol, void *service);
void hub_close_all(struct hub *hub);

/* Whether the client has so much unread that it gets no events that later ones stand for. */
bool connection_is_congested(const struct connection *connection);

/* The most that its reply may take now; 0 if that would be dropped. */
size_t connection_room(const struct connection *connection);

/* These two take whole lines. */
void connection_reply(struct connection *connection, const char *bytes, size_t count);

/* For an event that must not get lost unnoticed: a client that is too far behind is closed. */
void connection_send_or_drop(struct connection *connection, const char *bytes, size_t count);

void connection_resume(struct connection *connection);

/* Closes it, with no more replies than the socket takes at once. */
void connection_drop(struct connection *connection);

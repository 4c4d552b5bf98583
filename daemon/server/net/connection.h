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
	/* Goes on with a message for which it has set `busy`. Not needed without that. */
	void (*work)(struct connection *connection);
	/* The input has ended. */
	void (*finish)(struct connection *connection);
	/* Refuses the unfinished message, to free its memory. */
	void (*refuse_unfinished)(struct connection *connection);
	/* It has room again after it missed an event. Not needed without events. */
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
	bool paused; /* it waits for something else before it takes more input */
	bool busy;   /* it needs more turns for its present message */

	struct hub *hub;
	const struct protocol *protocol;
	ev_io reader, writer;
	ev_timer next_turn, stall_timer;
	struct buffer input, output;
	size_t counted_unfinished, counted_unsent;
	bool ended, finished; /* the input has ended; the protocol has been told so */
	bool stalled;	      /* it has not read for so long that its replies are dropped */
	bool broken;	      /* nothing can be sent any more */
	bool behind;	      /* it has missed an event */
	LIST_ENTRY(connection) link;
};

/* Takes over `fd`, which must not block. */
void connection_open(struct hub *hub, int fd, const struct protocol *protocol, void *service);
void hub_close_all(struct hub *hub);

/* Whether a reply would be sent, and not dropped. */
bool connection_listens(const struct connection *connection);

/* The most that a reply may take now. */
size_t connection_room(const struct connection *connection);

/* These three take whole lines. */
void connection_reply(struct connection *connection, const char *bytes, size_t count);

/* For an event that a later one can stand for. False if the client has too much unread. */
bool connection_offer(struct connection *connection, const char *bytes, size_t count);

/* For an event that must not get lost unnoticed: a client that is too far behind is closed. */
void connection_send_or_drop(struct connection *connection, const char *bytes, size_t count);

void connection_resume(struct connection *connection);

/* Closes it, with no more replies than the socket takes at once. */
void connection_drop(struct connection *connection);

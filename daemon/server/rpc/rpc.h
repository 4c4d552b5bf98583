/* JSON-RPC: from one message, single or batch, to its reply. */
#pragma once

#include "server/rpc/methods.h"

/* A place in the reply that is filled in when the hardware has done the exchange's `ticket`. */
struct gap {
	size_t offset;
	enum method_kind kind;
};

/* The handling of one client's present message. */
struct exchange {
	struct display *display;
	struct control *control;
	struct caller *caller;
	size_t room; /* for the reply; 0 if nobody will read it */
	bool was_not_utf8;

	struct buffer reply; /* empty if none is due */
	int handled;	     /* requests */
	bool changed;	     /* one of them has changed something */
	int repeats;	     /* slices of unfinished reads since the first change */
	struct screen_description description;

	struct gap *gaps;
	size_t gap_count;
	bool syncs, repairs;
	uint64_t ticket;
};

/* Works for a few milliseconds at most. If it returns false, call it again with that message. */
bool rpc_handle(struct exchange *exchange, const char *message);

/* The bytes that it holds for its reply. */
size_t rpc_memory(const struct exchange *exchange);

void rpc_fill_gaps(struct exchange *exchange);

/* Makes it ready for the next message. */
void rpc_reset(struct exchange *exchange);

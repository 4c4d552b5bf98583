/* JSON-RPC: from one message, single or batch, to its reply. */
#pragma once

#include "server/rpc/methods.h"

/* The handling of one client's present message. */
struct exchange {
	struct display *display;
	struct control *control;
	struct caller *caller;
	size_t room; /* for the reply; 0 if nobody will read it */
	bool was_not_utf8;

	struct buffer reply;	       /* empty if none is due */
	int handled;		       /* requests */
	int first_change, last_change; /* their places in a batch */
	size_t read_cost;	       /* of the reads between a batch's changes */

	bool has_gaps; /* the reply lacks what is known only when the hardware has done `ticket` */
	bool syncs, repairs;
	uint64_t ticket;
};

/*
 * Runs a batch from its first change to its last without a break, so that nobody sees half of it.
 * Among the reads before and after, it can return false to give other clients a turn. Then call it
 * again with the same message.
 */
bool rpc_handle(struct exchange *exchange, const char *message);

void rpc_fill_gaps(struct exchange *exchange);

/* Makes it ready for the next message. */
void rpc_reset(struct exchange *exchange);

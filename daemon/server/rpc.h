/* JSON-RPC: from one message, single or batch, to its reply. */
#pragma once

#include "server/methods.h"

struct exchange {
	struct display *display;
	struct caller *caller;
	size_t room; /* for the reply; 0 if nobody will read it */

	struct buffer reply; /* empty if none is due */
	int requests;
	bool changed;
	uint64_t ticket; /* if not 0, the reply has gaps until the hardware has done this */
};

/* Takes the display, the caller and the room from `exchange`, and fills in the rest. */
void rpc_handle(struct exchange *exchange, const char *message);

/* Fills the reply's gaps. */
void rpc_conclude(struct exchange *exchange);

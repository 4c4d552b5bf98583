/* Accepts the clients of one socket. */
#pragma once

#include "server/net/connection.h"

enum { LINGERING_REFUSALS = 16 };

struct listener {
	struct hub *hub; /* NULL while it is stopped */
	const struct protocol *protocol;
	void *service;
	ev_io acceptor;
	ev_timer retry_timer;
	int refused[LINGERING_REFUSALS], refused_count;
	bool warned;
};

/* Takes over `fd`, which must be listening. */
void listener_start(struct listener *listener, struct hub *hub, int fd,
		    const struct protocol *protocol, void *service);

/* Its connections go on. */
void listener_stop(struct listener *listener);

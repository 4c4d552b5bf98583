/* Serves the JSON protocol on connections. */
#pragma once

#include "server/net/connection.h"
#include "server/rpc/methods.h"

struct server {
	struct display *display;
	struct control *control;
	struct observer observer;
	struct traffic traffic;
	int64_t callers; /* since the start */
	LIST_HEAD(, session) sessions;
	const char *state_failure; /* why the state is not saved, or empty */
	bool verbose;
};

/* Its service is a struct server. */
extern const struct protocol json_protocol;

void server_init(struct server *server, struct display *display, struct control *control);

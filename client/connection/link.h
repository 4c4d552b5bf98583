/* The connection to the daemon. Errors name the socket, the cause and the cure. */
#pragma once

#include "address.h"
#include "util/clock.h"
#include "util/json.h"

enum { TIMEOUT_SECONDS = 5 };

struct link {
	char path[2 * SOCKET_PATH_SIZE]; /* empty until one is chosen */
	int fd;				 /* -1 after any failure */
	struct buffer input;
	size_t taken;	    /* bytes of `input` that link_receive has returned */
	struct error error; /* why the link or a call on it failed last */
};

/* Either may be NULL. */
void link_init(struct link *link, const char *socket, const char *panel);

/* Does nothing if it is open. */
bool link_open(struct link *link);
void link_close(struct link *link);

bool link_send(struct link *link, const char *bytes, size_t count);

/* Waits for the next line, which lasts until the next call. */
const char *link_receive(struct link *link);

/* Whether a whole line is buffered already. poll() does not report that. */
bool link_has_line(const struct link *link);

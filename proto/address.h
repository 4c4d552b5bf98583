/* Where the daemon's socket is. */
#pragma once

#include <sys/un.h>

#include "util/error.h"

enum { SOCKET_PATH_SIZE = sizeof(((struct sockaddr_un *)0)->sun_path) };

bool socket_address(const char *path, struct sockaddr_un *address, struct error *error);

/* Where a simulator run by this user listens, unless it is told otherwise. */
void simulator_socket_path(char path[SOCKET_PATH_SIZE]);

/* Listening sockets. Each function returns a descriptor, or -1. */
#pragma once

#include <sys/socket.h>
#include <sys/types.h>

#include "address.h"

/* Replaces a stale socket, and refuses one that a live daemon holds. It starts out private. */
int listen_unix(const char *path, struct error *error);
bool set_socket_access(const char *path, gid_t group, mode_t mode, struct error *error);

/* The socket that systemd has passed, and its path. */
int activated_socket(char path[SOCKET_PATH_SIZE]);

int listen_tcp(const struct sockaddr_storage *address, socklen_t size, struct error *error);

/* Listening sockets. The functions that give a descriptor return -1 for none. */
#pragma once

#include <sys/socket.h>
#include <sys/stat.h>

#include "address.h"

/* Replaces a stale socket, and refuses one that a live daemon holds. It starts out private. */
int listen_unix(const char *path, struct stat *created, struct error *error);

/* These touch only the file that listen_unix has created. A group of -1 is the one that it had. */
bool set_socket_access(const char *path, const struct stat *created, gid_t group, mode_t mode,
		       struct error *error);
void remove_socket(const char *path, const struct stat *created);

/* The socket that systemd has passed, and its path. */
int activated_socket(char path[SOCKET_PATH_SIZE]);

struct address_name {
	char text[64];
};

/* As in "127.0.0.1:13666". */
struct address_name name_address(const struct sockaddr_storage *address, socklen_t size);

/* After a failure, errno has the cause. */
int listen_tcp(const struct sockaddr_storage *address, socklen_t size);

#include "address.h"

#include <stdio.h>
#include <sys/socket.h>
#include <unistd.h>

bool socket_address(const char *path, struct sockaddr_un *address, struct error *error)
{
	*address = (struct sockaddr_un){ .sun_family = AF_UNIX };
	if (*path && copy_string(address->sun_path, sizeof address->sun_path, path))
		return true;
	return refuse(error, "a socket's path must be 1 to %d bytes long, unlike \"%s\"",
		      SOCKET_PATH_SIZE - 1, path);
}

void simulator_socket_path(char path[SOCKET_PATH_SIZE])
{
	const char *directory = getenv("XDG_RUNTIME_DIR");

	if (!directory || access(directory, W_OK) != 0 ||
	    snprintf(path, SOCKET_PATH_SIZE, "%s/lcdd.sock", directory) >= SOCKET_PATH_SIZE)
		snprintf(path, SOCKET_PATH_SIZE, "/tmp/lcdd-%u.sock", (unsigned)getuid());
}

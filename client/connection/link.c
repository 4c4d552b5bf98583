#include "connection/link.h"

#include <errno.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_SIZE = 16 * 1024 };

void link_init(struct link *link, const char *socket, const char *panel)
{
	const char *inherited = getenv("LCDD_SOCKET");

	*link = (struct link){ .fd = -1 };
	if (panel)
		snprintf(link->path, sizeof link->path, RUN_DIRECTORY "/%s.sock", panel);
	else if (socket || inherited)
		copy_string(link->path, sizeof link->path, socket ? socket : inherited);
}

static const char *cure_for(int cause)
{
	switch (cause) {
	case EACCES:
		return "join the socket's group (sudo adduser $USER lcd) and log in again";
	case ENOENT:
	case ECONNREFUSED:
		return "start it (sudo systemctl start lcdd, or lcdd --simulate), or name its socket with --socket";
	default:
		return "see systemctl status lcdd";
	}
}

static bool close_with_error(struct link *link, const char *path, int cause, struct error *error)
{
	if (cause == EAGAIN)
		error_set(error, ERROR_UNREACHABLE, "lcdd at %s has been silent for %d s; %s", path,
			  TIMEOUT_SECONDS, cure_for(cause));
	else
		error_set(error, ERROR_UNREACHABLE, "cannot reach lcdd at %s: %s; %s", path,
			  strerror(cause), cure_for(cause));
	if ((cause == ENOENT || cause == ECONNREFUSED) && access(SYSTEM_CONFIG, F_OK) < 0 &&
	    errno == ENOENT)
		error_append(error, "; to write the missing %s, run sudo lcdd --setup",
			     SYSTEM_CONFIG);
	link_close(link);
	return false;
}

static bool connect_to(struct link *link, const char *path, struct error *error)
{
	const struct timeval timeout = { .tv_sec = TIMEOUT_SECONDS };
	struct sockaddr_un address;

	if (!socket_address(path, &address, error)) {
		error->code = ERROR_UNREACHABLE;
		return false;
	}
	link->fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
	if (link->fd < 0 ||
	    setsockopt(link->fd, SOL_SOCKET, SO_RCVTIMEO, &timeout, sizeof timeout) < 0 ||
	    setsockopt(link->fd, SOL_SOCKET, SO_SNDTIMEO, &timeout, sizeof timeout) < 0 ||
	    connect(link->fd, (struct sockaddr *)&address, sizeof address) < 0)
		return close_with_error(link, path, errno, error);
	copy_string(link->path, sizeof link->path, address.sun_path);
	return true;
}

/* Another user could have put a socket under that name in /tmp. */
static bool connect_to_own_simulator(struct link *link)
{
	char path[SOCKET_PATH_SIZE];
	struct error ignored;
	struct stat status;

	simulator_socket_path(path);
	return lstat(path, &status) == 0 && status.st_uid == getuid() &&
	       connect_to(link, path, &ignored);
}

bool link_open(struct link *link)
{
	if (link->fd >= 0)
		return true;
	if (*link->path)
		return connect_to(link, link->path, &link->error);
	return connect_to(link, SYSTEM_SOCKET, &link->error) || connect_to_own_simulator(link);
}

void link_close(struct link *link)
{
	if (link->fd >= 0)
		close(link->fd);
	link->fd = -1;
	link->taken = 0;
	buffer_free(&link->input);
}

bool link_send(struct link *link, const char *bytes, size_t count)
{
	if (!link_open(link))
		return false;
	while (count) {
		ssize_t sent = send(link->fd, bytes, count, MSG_NOSIGNAL);

		if (sent < 0 && errno != EINTR)
			return close_with_error(link, link->path, errno, &link->error);
		bytes += MAX(sent, 0);
		count -= (size_t)MAX(sent, 0);
	}
	return true;
}

bool link_has_line(const struct link *link)
{
	return strchr(buffer_text(&link->input) + link->taken, '\n');
}

const char *link_receive(struct link *link)
{
	struct buffer *input = &link->input;

	while (!link_has_line(link)) {
		buffer_consume(input, link->taken);
		link->taken = 0;
		ssize_t count = recv(link->fd, buffer_reserve(input, READ_SIZE), READ_SIZE, 0);

		if (count == 0 || (count < 0 && errno != EINTR)) {
			close_with_error(link, link->path, count ? errno : ECONNRESET,
					 &link->error);
			return NULL;
		}
		buffer_truncate(input, input->length + (size_t)MAX(count, 0));
	}
	char *line = input->data + link->taken;
	size_t length = strcspn(line, "\n");

	line[length] = '\0';
	link->taken += length + 1;
	return line;
}

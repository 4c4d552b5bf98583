#include "server/net/sockets.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/systemd.h"

static int bind_and_listen(int fd, const void *address, socklen_t size)
{
	if (fd >= 0 && bind(fd, address, size) == 0 && listen(fd, SOMAXCONN) == 0)
		return fd;
	int cause = errno;

	if (fd >= 0)
		close(fd);
	errno = cause;
	return -1;
}

static bool remove_stale_socket(const struct sockaddr_un *address, struct error *error)
{
	const char *path = address->sun_path;
	struct stat status;

	if (lstat(path, &status) < 0)
		return true;
	if (!S_ISSOCK(status.st_mode))
		return refuse(
			error,
			"%s is in the way, and is no socket; move it, or use another --socket",
			path);
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	bool stale = fd >= 0 &&
		     connect(fd, (const struct sockaddr *)address, sizeof *address) < 0 &&
		     errno == ECONNREFUSED;

	if (fd >= 0)
		close(fd);
	if (!stale)
		return refuse(error, "another daemon holds %s; stop it, or use another --socket",
			      path);
	unlink(path);
	return true;
}

int listen_unix(const char *path, struct stat *created, struct error *error)
{
	struct sockaddr_un address;

	if (!socket_address(path, &address, error) || !remove_stale_socket(&address, error))
		return -1;
	struct sockaddr_un copy = address;

	mkdir(dirname(copy.sun_path), 0755);
	mode_t mask = umask(0177);
	int fd = bind_and_listen(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0), &address,
				 sizeof address);

	umask(mask);
	if (fd >= 0 && lstat(path, created) < 0)
		*created = (struct stat){ 0 };
	if (fd < 0)
		error_set(
			error, ERROR_PARAMETER,
			"cannot listen on %s: %s; name a place that you may write to with --socket",
			path, strerror(errno));
	return fd;
}

static bool is_still_there(const char *path, const struct stat *created)
{
	struct stat status;

	return lstat(path, &status) == 0 && S_ISSOCK(status.st_mode) &&
	       status.st_dev == created->st_dev && status.st_ino == created->st_ino;
}

/* The C library needs /proc to change a mode without following a link. */
static bool change_mode(const char *path, mode_t mode)
{
	return fchmodat(AT_FDCWD, path, mode, AT_SYMLINK_NOFOLLOW) == 0 ||
	       (errno == EOPNOTSUPP && access("/proc/self", F_OK) < 0 && chmod(path, mode) == 0);
}

bool set_socket_access(const char *path, const struct stat *created, gid_t group, mode_t mode,
		       struct error *error)
{
	if (!is_still_there(path, created))
		return refuse(
			error,
			"%s is no longer lcdd's socket, and is left alone; restart lcdd to get one",
			path);
	if (lchown(path, (uid_t)-1, group == (gid_t)-1 ? created->st_gid : group) == 0 &&
	    change_mode(path, mode))
		return true;
	return refuse(error,
		      "cannot set the group and mode of %s: %s; the daemon has to be in that group",
		      path, strerror(errno));
}

void remove_socket(const char *path, const struct stat *created)
{
	if (is_still_there(path, created))
		unlink(path);
}

static bool has_option(int fd, int option, int wanted)
{
	int value;
	socklen_t size = sizeof value;

	return getsockopt(fd, SOL_SOCKET, option, &value, &size) == 0 && value == wanted;
}

int activated_socket(char path[SOCKET_PATH_SIZE])
{
	struct sockaddr_un address = { 0 };
	socklen_t size = sizeof address - 1;
	int fd = systemd_first_socket();

	if (fd < 0 || !has_option(fd, SO_DOMAIN, AF_UNIX) ||
	    !has_option(fd, SO_TYPE, SOCK_STREAM) || !has_option(fd, SO_ACCEPTCONN, true) ||
	    getsockname(fd, (struct sockaddr *)&address, &size) < 0)
		return -1;
	copy_string(path, SOCKET_PATH_SIZE, address.sun_path);
	return fd;
}

struct address_name name_address(const struct sockaddr_storage *address, socklen_t size)
{
	struct address_name name;
	char host[INET6_ADDRSTRLEN] = "", port[8] = "";

	getnameinfo((const struct sockaddr *)address, size, host, sizeof host, port, sizeof port,
		    NI_NUMERICHOST | NI_NUMERICSERV);
	snprintf(name.text, sizeof name.text, "%s:%s", host, port);
	return name;
}

int listen_tcp(const struct sockaddr_storage *address, socklen_t size)
{
	int fd = socket(address->ss_family, SOCK_STREAM | SOCK_CLOEXEC, 0), on = 1;

	if (fd >= 0) {
		setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
		/* At boot, the interface does not have its address yet. */
		setsockopt(fd, IPPROTO_IP, IP_FREEBIND, &on, sizeof on);
		/* Clients inherit these: replies go at once, and a dead host's screens go too. */
		setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
		setsockopt(fd, SOL_SOCKET, SO_KEEPALIVE, &on, sizeof on);
	}
	return bind_and_listen(fd, address, size);
}

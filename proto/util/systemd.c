#include "util/systemd.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "util/clock.h"

enum { FIRST_PASSED_FD = 3, LONGEST_NOTIFICATION = 1024 };

void systemd_notify(const char *format, ...)
{
	const char *path = getenv("NOTIFY_SOCKET");
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	char text[LONGEST_NOTIFICATION];
	va_list arguments;

	if (!path || (*path != '/' && *path != '@') ||
	    !copy_string(address.sun_path, sizeof address.sun_path, path))
		return;
	/* An @ stands for the zero byte that begins a name in the abstract namespace. */
	if (*path == '@')
		*address.sun_path = '\0';
	va_start(arguments, format);
	vsnprintf(text, sizeof text, format, arguments);
	va_end(arguments);
	int fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);

	if (fd < 0)
		return;
	/* A lost READY=1 would fail the start, so a full queue is waited for, but not for long. */
	setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &(struct timeval){ .tv_sec = 1 },
		   sizeof(struct timeval));
	sendto(fd, text, strlen(text), MSG_NOSIGNAL, (struct sockaddr *)&address,
	       (socklen_t)(offsetof(struct sockaddr_un, sun_path) + strlen(path)));
	close(fd);
}

/* 0 if it is not set, or is no number. */
static long long number_from(const char *variable)
{
	const char *text = getenv(variable);

	return text ? strtoll(text, NULL, 10) : 0;
}

int64_t systemd_watchdog(void)
{
	long long microseconds = number_from("WATCHDOG_USEC");

	if (getenv("WATCHDOG_PID") && number_from("WATCHDOG_PID") != getpid())
		return 0;
	return microseconds > 0 && microseconds < NEVER / MICROSECOND ? microseconds * MICROSECOND
								      : 0;
}

int systemd_first_socket(void)
{
	if (number_from("LISTEN_PID") != getpid() || number_from("LISTEN_FDS") < 1 ||
	    fcntl(FIRST_PASSED_FD, F_SETFD, FD_CLOEXEC) < 0)
		return -1;
	return FIRST_PASSED_FD;
}

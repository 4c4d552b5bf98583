#include "server/net/listener.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/log.h"
#include "base/timer.h"
#include "protocol.h"

#define RETRY_DELAY (250 * MILLISECOND)
enum { ACCEPTS_PER_TURN = 16 };

static void close_refused(struct listener *listener)
{
	while (listener->refused_count)
		close(listener->refused[--listener->refused_count]);
}

static void on_retry(struct ev_loop *loop, ev_timer *timer, int events)
{
	struct listener *listener = CONTAINER_OF(timer, struct listener, retry_timer);

	close_refused(listener);
	ev_io_start(loop, &listener->acceptor);
}

/* The socket stays open for a moment, or the client would fail in writing and never read why. */
static void refuse_client(struct listener *listener, int fd)
{
	const char *refusal = listener->protocol->refusal;

	send(fd, refusal, strlen(refusal), MSG_NOSIGNAL);
	shutdown(fd, SHUT_WR);
	if (listener->refused_count == LINGERING_REFUSALS)
		close_refused(listener);
	listener->refused[listener->refused_count++] = fd;
	timer_set(listener->hub->loop, &listener->retry_timer, clock_now() + RETRY_DELAY);
}

/* Out of file descriptors, the socket stays readable; new clients wait in its backlog meanwhile. */
static void pause_accepting(struct listener *listener, int cause)
{
	if (!listener->warned)
		log_line(LOG_WARNING, "new clients have to wait: %s", strerror(cause));
	listener->warned = true;
	ev_io_stop(listener->hub->loop, &listener->acceptor);
	timer_set(listener->hub->loop, &listener->retry_timer, clock_now() + RETRY_DELAY);
}

static void on_client(struct ev_loop *loop, ev_io *acceptor, int events)
{
	struct listener *listener = CONTAINER_OF(acceptor, struct listener, acceptor);

	for (int i = 0; i < ACCEPTS_PER_TURN; i++) {
		int fd = accept4(acceptor->fd, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);

		if (fd < 0 && errno != EAGAIN && errno != EINTR && errno != ECONNABORTED)
			pause_accepting(listener, errno);
		if (fd < 0)
			return;
		if (listener->hub->count < LIMIT_CONNECTIONS)
			connection_open(listener->hub, fd, listener->protocol, listener->service);
		else
			refuse_client(listener, fd);
	}
}

void listener_start(struct listener *listener, struct hub *hub, int fd,
		    const struct protocol *protocol, void *service)
{
	*listener = (struct listener){ .hub = hub, .protocol = protocol, .service = service };
	fcntl(fd, F_SETFL, fcntl(fd, F_GETFL) | O_NONBLOCK);
	ev_init(&listener->retry_timer, on_retry);
	ev_io_init(&listener->acceptor, on_client, fd, EV_READ);
	ev_io_start(hub->loop, &listener->acceptor);
}

void listener_stop(struct listener *listener)
{
	if (!listener->hub)
		return;
	ev_io_stop(listener->hub->loop, &listener->acceptor);
	ev_timer_stop(listener->hub->loop, &listener->retry_timer);
	close(listener->acceptor.fd);
	close_refused(listener);
	listener->hub = NULL;
}

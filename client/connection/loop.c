#include "connection/loop.h"

#include <unistd.h>

#define RECONNECT_INTERVAL (200 * MILLISECOND)

static bool is_stopping;

struct signal_handler {
	ev_signal watcher;
	void (*handle)(void *owner);
};

/* Unlike epoll, poll takes regular files, and a descriptor that was closed and opened again. */
struct ev_loop *main_loop(void)
{
	return ev_default_loop(EVBACKEND_POLL | EVFLAG_SIGNALFD | EVFLAG_NOENV);
}

void loop_stop(void *owner)
{
	is_stopping = true;
	ev_break(main_loop(), EVBREAK_ONE);
}

void timer_set(ev_timer *timer, int64_t time)
{
	ev_timer_stop(main_loop(), timer);
	if (time == NEVER)
		return;
	ev_timer_set(timer, to_seconds(time - clock_now()), 0);
	ev_now_update(main_loop());
	ev_timer_start(main_loop(), timer);
}

static void notify(void (*handler)(void *owner), void *owner)
{
	if (handler && !is_stopping)
		handler(owner);
}

static void on_signal(struct ev_loop *ev, ev_signal *watcher, int events)
{
	notify(CONTAINER_OF(watcher, struct signal_handler, watcher)->handle, watcher->data);
}

void handle_signal(int number, void (*handler)(void *owner), void *owner)
{
	static struct signal_handler handlers[NSIG];

	handlers[number] = (struct signal_handler){ .watcher.data = owner, .handle = handler };
	ev_signal_init(&handlers[number].watcher, on_signal, number);
	ev_signal_start(main_loop(), &handlers[number].watcher);
}

static void receive(struct loop *loop)
{
	const char *line = link_receive(loop->link);
	cJSON *message = line ? json_parse(line) : NULL;

	if (line && loop->on_message)
		loop->on_message(loop->owner, line, message);
	cJSON_Delete(message);
}

static void on_readable(struct ev_loop *ev, ev_io *watcher, int events)
{
	struct loop *loop = watcher->data;

	if (watcher == &loop->input)
		notify(loop->on_input, loop->owner);
	else if (!is_stopping)
		receive(loop);
}

static void on_timer(struct ev_loop *ev, ev_timer *timer, int events)
{
	struct loop *loop = timer->data;

	if (timer == &loop->timeout && loop->deadline) {
		loop_stop(NULL);
	} else if (timer == &loop->retry && link_open(loop->link)) {
		loop->was_open = true;
		notify(loop->on_reconnect, loop->owner);
	}
}

static void watch_descriptor(ev_io *watcher, int fd)
{
	ev_io_stop(main_loop(), watcher);
	if (fd < 0)
		return;
	ev_io_set(watcher, fd, EV_READ);
	ev_io_start(main_loop(), watcher);
}

/* Any handler may have closed the link, or have left lines in its buffer while it made a call. */
static void prepare_to_sleep(struct ev_loop *ev, ev_prepare *watcher, int events)
{
	struct loop *loop = watcher->data;
	struct link *link = loop->link;

	do {
		while (!is_stopping && link_has_line(link))
			receive(loop);
		if (loop->was_open && link->fd < 0)
			notify(loop->on_disconnect, loop->owner);
		loop->was_open = link->fd >= 0;
		notify(loop->before_sleep, loop->owner);
	} while (!is_stopping && (link_has_line(link) || (loop->was_open && link->fd < 0)));
	watch_descriptor(&loop->socket, link->fd);
	watch_descriptor(&loop->input, loop->on_input ? STDIN_FILENO : -1);
	timer_set(&loop->timeout, loop->deadline  ? loop->deadline
				  : loop->wake_at ? loop->wake_at
						  : NEVER);
	if (link->fd < 0 && loop->on_reconnect && !ev_is_active(&loop->retry))
		timer_set(&loop->retry, clock_now() + RECONNECT_INTERVAL);
}

void loop_run(struct loop *loop)
{
	ev_init(&loop->socket, on_readable);
	ev_init(&loop->input, on_readable);
	ev_init(&loop->retry, on_timer);
	ev_init(&loop->timeout, on_timer);
	ev_prepare_init(&loop->prepare, prepare_to_sleep);
	loop->socket.data = loop->input.data = loop->retry.data = loop->timeout.data = loop;
	loop->prepare.data = loop;
	loop->was_open = true;
	/* A call in another handler would take the line that the socket is readable for. */
	ev_set_priority(&loop->socket, EV_MAXPRI);
	ev_prepare_start(main_loop(), &loop->prepare);
	ev_run(main_loop(), 0);
	is_stopping = false;
	ev_prepare_stop(main_loop(), &loop->prepare);
	watch_descriptor(&loop->socket, -1);
	watch_descriptor(&loop->input, -1);
	timer_set(&loop->retry, NEVER);
	timer_set(&loop->timeout, NEVER);
}

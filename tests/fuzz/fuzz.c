#include "fuzz.h"

#include <sys/socket.h>
#include <unistd.h>

struct display *fuzz_start(size_t size)
{
	static const char *const configs[] = {
		"[panel]\nmodel=20x4\n[gpio]\nrw=GPIO1\nread=yes",
		"[panel]\nmodel=8x2\nrom=a02",
		"[panel]\nmodel=40x4\nrom=st7066-0b",
		"[panel]\nmodel=8x1\nfont=5x10",
		"[panel]\nmodel=16x1\n[backlight]\noutput=none",
	};
	const char *text = configs[size % COUNT(configs)];
	struct buffer mistakes = { 0 };
	struct config config;

	if (!config_parse(&config, &(struct config_source){ "", .simulate = true }, text,
			  strlen(text), &mistakes))
		abort();
	/* Simulating the bus takes most of the time, so most inputs get a panel that is missing. */
	if (size % 16 != 0) {
		config.panel.wiring.type = BUS_BACKPACK;
		copy_string(config.panel.wiring.i2c.path, I2C_PATH_SIZE, "/dev/null/missing");
	}
	return display_start(ev_loop_new(EVFLAG_NOENV | EVFLAG_NOTIMERFD), &config);
}

void fuzz_stop(struct display *display)
{
	struct ev_loop *loop = display_loop(display);

	/* The simulated controller has objected. */
	if (hardware_status(display_hardware(display)).counters.bus_errors)
		abort();
	display_stop(display);
	ev_loop_destroy(loop);
}

struct conversation {
	ev_io reader;
	struct buffer heard;
};

static void on_readable(struct ev_loop *loop, ev_io *reader, int events)
{
	char bytes[4096];
	ssize_t count = read(reader->fd, bytes, sizeof bytes);

	if (count > 0)
		buffer_append(&CONTAINER_OF(reader, struct conversation, reader)->heard, bytes,
			      (size_t)count);
	else
		ev_break(loop, EVBREAK_ALL);
}

struct buffer fuzz_converse(struct display *display, const struct protocol *protocol, void *service,
			    const uint8_t *data, size_t size)
{
	struct conversation conversation = { 0 };
	struct hub hub = { display_loop(display) };
	int ends[2];

	if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, ends) < 0 ||
	    write(ends[0], data, size) < 0)
		abort();
	shutdown(ends[0], SHUT_WR);
	connection_open(&hub, ends[1], protocol, service);
	ev_io_init(&conversation.reader, on_readable, ends[0], EV_READ);
	ev_io_start(display_loop(display), &conversation.reader);
	ev_run(display_loop(display), 0);
	ev_io_stop(display_loop(display), &conversation.reader);
	close(ends[0]);
	if (hub.count || hub.unfinished || hub.unsent)
		abort();
	return conversation.heard;
}

#include "hardware/bus/serial.h"

#include <errno.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "base/worker.h"
#include "util/buffer.h"
#include "util/clock.h"

enum { BITS_PER_BYTE = 10 };

/* A write goes out this long before the wire is free, so that a late wake-up leaves no gap. */
#define HEAD_START (5 * MILLISECOND)
#define JAMMED_AFTER (2 * SECOND)

bool serial_has_id(const struct serial_protocol *protocol, const struct usb_tty *tty)
{
	for (size_t i = 0; i < COUNT(protocol->usb_ids); i++) {
		const struct usb_ids *ids = &protocol->usb_ids[i];

		if (ids->vendor && ids->vendor == tty->vendor && tty->product >= ids->product &&
		    tty->product <= MAX(ids->product, ids->last_product))
			return true;
	}
	return false;
}

static void change_key(struct serial_port *port, enum input_key key, enum key_change change)
{
	int64_t now = clock_now();

	port->down_since[key] = change == KEY_PRESSED ? now : 0;
	port->memory->keys->change(port->memory->keys, key, change, now);
}

/* Presses from before the port was opened can still be waiting in the panel. */
void serial_key(struct serial_port *port, enum input_key key, bool is_down)
{
	if (!port->is_started || !port->memory->keys)
		return;
	if (port->down_since[key])
		change_key(port, key, is_down ? KEY_LOST : KEY_RELEASED);
	if (is_down)
		change_key(port, key, KEY_PRESSED);
}

int64_t serial_lose_keys(struct serial_port *port, int64_t time)
{
	int64_t earliest = NEVER;

	for (int key = 0; key < INPUT_KEYS; key++) {
		if (port->down_since[key] && port->down_since[key] < time)
			change_key(port, key, KEY_LOST);
		else if (port->down_since[key])
			earliest = MIN(earliest, port->down_since[key]);
	}
	return earliest;
}

static void fail_as_gone(struct serial_port *port)
{
	serial_fail(port, "%s is gone; check the cable", port->path);
}

static void read_input(struct serial_port *port)
{
	const struct serial_protocol *protocol = port->wiring->protocol;
	ssize_t count = read(port->bus.watched.fd, port->input + port->input_count,
			     sizeof port->input - port->input_count);

	if (count == 0 || (count < 0 && errno != EAGAIN))
		fail_as_gone(port);
	if (count <= 0 || !protocol->receive)
		return;
	port->input_count += (size_t)count;
	for (size_t used; port->input_count &&
			  (used = protocol->receive(port, port->input, port->input_count));) {
		port->input_count -= used;
		memmove(port->input, port->input + used, port->input_count);
	}
}

bool serial_wait(struct serial_port *port, short events, int64_t deadline)
{
	struct pollfd watched = { port->bus.watched.fd, events };
	int64_t left = deadline - clock_now();
	struct timespec timeout = to_timespec(MAX(left, 0));

	if (!port->has_failed && ppoll(&watched, 1, &timeout, NULL) > 0 &&
	    watched.revents & ~POLLOUT)
		read_input(port);
	return !port->has_failed && clock_now() < deadline;
}

static void explain_jam(const struct wiring *wiring, struct error *error)
{
	error_set(error, ERROR_OFFLINE, "%s takes no bytes; unplug the panel and plug it in again",
		  *wiring->serial.device ? wiring->serial.device : "the serial port");
}

static void fail_as_jammed(struct serial_port *port)
{
	if (!port->has_failed)
		explain_jam(CONTAINER_OF(port->wiring, struct wiring, serial), &port->failure);
	port->has_failed = true;
}

void serial_write(struct serial_port *port, const uint8_t *bytes, size_t count)
{
	int64_t byte_time =
		MAX(BITS_PER_BYTE * SECOND / port->baud, port->wiring->protocol->byte_time);

	while (clock_now() < port->idle_at - HEAD_START &&
	       serial_wait(port, POLLIN, port->idle_at - HEAD_START))
		continue;
	for (int64_t give_up = clock_now() + JAMMED_AFTER; count && !port->has_failed;) {
		ssize_t written = write(port->bus.watched.fd, bytes, count);

		if (written > 0) {
			port->idle_at = MAX(port->idle_at, clock_now()) + written * byte_time;
			bytes += written;
			count -= (size_t)written;
			worker_note_progress();
		} else if (errno != EAGAIN) {
			fail_as_gone(port);
		} else if (!serial_wait(port, POLLIN | POLLOUT, give_up)) {
			fail_as_jammed(port);
		}
	}
}

/* A USB device can hold bytes back for longer than the wire would take. tcdrain has no limit. */
void serial_drain(struct serial_port *port)
{
	int64_t give_up = clock_now() + JAMMED_AFTER;

	while (serial_wait(port, POLLIN, port->idle_at))
		continue;
	for (int unsent;
	     !port->has_failed && ioctl(port->bus.watched.fd, TIOCOUTQ, &unsent) == 0 && unsent;) {
		serial_wait(port, POLLIN, clock_now() + MILLISECOND);
		if (clock_now() >= give_up)
			fail_as_jammed(port);
	}
}

static bool find_device(struct serial_port *port, struct error *error)
{
	size_t count, fitting = 0;
	struct usb_tty *ttys = tty_list_usb(&count);
	struct buffer seen = { 0 };

	for (const struct usb_tty *tty = ttys; tty < ttys + count; tty++) {
		buffer_printf(&seen, "%s%s (%04x:%04x)", tty > ttys ? ", " : "", tty->path,
			      tty->vendor, tty->product);
		if (serial_has_id(port->wiring->protocol, tty) && !fitting++)
			copy_string(port->path, sizeof port->path, tty->path);
	}
	if (fitting != 1)
		error_set(error, ERROR_OFFLINE,
			  "%s this panel's USB id; %sgive device under [serial]. USB has %s",
			  fitting ? "several serial ports have" : "no serial port has",
			  fitting ? "" : "plug it in, or ", count ? seen.data : "no serial port");
	buffer_free(&seen);
	free(ttys);
	return fitting == 1;
}

static bool serial_open(struct bus *bus, const struct wiring *wiring,
			const struct controller_traits *traits, unsigned lit, struct error *error)
{
	struct serial_port *port = CONTAINER_OF(bus, struct serial_port, bus);

	port->wiring = &wiring->serial;
	port->baud = wiring->serial.baud ? wiring->serial.baud : wiring->serial.protocol->baud;
	copy_string(port->path, sizeof port->path, wiring->serial.device);
	bus->watched = (struct pollfd){ -1, POLLIN };
	if (*port->path || find_device(port, error))
		bus->watched.fd = tty_open(port->path, port->baud, error);
	return bus->watched.fd >= 0;
}

static void serial_close(struct bus *bus)
{
	struct serial_port *port = CONTAINER_OF(bus, struct serial_port, bus);

	serial_lose_keys(port, NEVER);
	/* Closing would wait for up to 30 s for the bytes that have not left. */
	if (port->has_failed)
		tcflush(bus->watched.fd, TCOFLUSH);
	if (bus->watched.fd >= 0)
		close(bus->watched.fd);
}

const struct bus_kind serial_bus = {
	.name = "serial",
	.size = sizeof(struct serial_port),
	.open = serial_open,
	.close = serial_close,
	.explain_block = explain_jam,
};

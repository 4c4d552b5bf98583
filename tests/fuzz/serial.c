/* Whatever a serial panel sends, the input does not fill up, and keys go down and up in turn. */
#include <fcntl.h>
#include <unistd.h>

#include "fuzz.h"
#include "util/utf8.h"

static unsigned down_keys;

static void on_key(struct key_sink *sink, enum input_key key, enum key_change change, int64_t time)
{
	if (key >= INPUT_CW || (change == KEY_PRESSED) == !!(down_keys & BIT(key)))
		abort();
	down_keys ^= BIT(key);
}

/* Chance would hardly ever get a Crystalfontz packet's CRC right. */
static void append_crc(struct buffer *chunk)
{
	unsigned crc = 0xffff;

	for (size_t bit = 0; bit < 8 * chunk->length; bit++)
		crc = crc >> 1 ^
		      ((crc ^ (uint8_t)chunk->data[bit / 8] >> bit % 8) & 1 ? 0x8408 : 0);
	buffer_append(chunk, (uint8_t[]){ (uint8_t)~crc, (uint8_t)(~crc >> 8) }, 2);
}

/* The input is chunks, each behind a byte with its length, whose highest bit asks for a CRC. */
static void feed(struct serial_port *port, int fd, const uint8_t *data, size_t size)
{
	for (size_t at = 0, length; at < size; at += 1 + length) {
		struct buffer chunk = { 0 };

		length = MIN(data[at] & 0x7fU, size - at - 1);
		buffer_append(&chunk, data + at + 1, length);
		if (data[at] & 0x80)
			append_crc(&chunk);
		if (write(fd, buffer_text(&chunk), chunk.length) < 0)
			abort();
		serial_wait(port, POLLIN, 0);
		buffer_free(&chunk);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	for (const struct controller *const *each = controllers; *each; each++) {
		struct serial_wiring wiring = { (*each)->protocol, .letters = "BHDCEA" };
		struct serial_memory memory = { &(struct key_sink){ on_key } };
		struct serial_port port = { .wiring = &wiring,
					    .memory = &memory,
					    .is_started = true };
		int ends[2];

		if (!wiring.protocol)
			continue;
		if (pipe2(ends, O_NONBLOCK) < 0)
			abort();
		port.bus.watched.fd = ends[0];
		feed(&port, ends[1], data, size);
		serial_bus.close(&port.bus);
		close(ends[1]);
		if (port.has_failed || down_keys || !utf8_is_valid(port.notice.message) ||
		    strchr(port.notice.message, '\033'))
			abort();
	}
	return 0;
}

/* Crystalfontz's modules with packets: type, length, data and a CRC. Each command is answered. */
#include <stdio.h>

#include "hardware/bus/serial.h"
#include "hardware/controller/controller.h"

/* None of these writes the module's non-volatile memory. */
enum {
	PING = 0x00,
	GET_VERSION = 0x01,
	SET_FIRST_ROW = 0x07,
	DEFINE_GLYPH = 0x09,
	MOVE_CURSOR = 0x0b,
	SET_CURSOR = 0x0c,
	SET_CONTRAST = 0x0d,
	SET_LIGHT = 0x0e,
	SET_LIVE_FIELD = 0x15,
	SET_KEY_REPORTS = 0x17,
	WRITE_TEXT = 0x1f,
};

/* The two high bits of a packet's type. */
enum { ANSWER = 0x40, KEY_REPORT = 0x80, REFUSAL = 0xc0 };

enum { HEAD_SIZE = 2, CRC_SIZE = 2, LONGEST_DATA = 22, PING_SIZE = 16 };
enum { TRIES = 3, LIVE_FIELDS = 8, SMALL_COLS = 16, ALL_KEYS = 0x3f };

/* The data sheet's 250 ms, and some time for USB. */
#define ANSWER_TIME (300 * MILLISECOND)
#define SILENT "no Crystalfontz answers on %s; check the cable, the model and the baud rate"

/* CRC-16/X-25 */
static unsigned crc_of(const uint8_t *bytes, size_t count)
{
	unsigned crc = 0xffff;

	for (size_t i = 0; i < count; i++) {
		crc ^= bytes[i];
		for (int bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (crc & 1 ? 0x8408 : 0);
	}
	return crc ^ 0xffff;
}

/* Sends the command once, and tells whether it was answered. */
static bool ask(struct serial_port *port, uint8_t command, const void *data, size_t count)
{
	uint8_t packet[HEAD_SIZE + LONGEST_DATA + CRC_SIZE] = { command, (uint8_t)count };
	size_t size = HEAD_SIZE + count;

	memcpy(packet + HEAD_SIZE, data, count);
	unsigned crc = crc_of(packet, size);

	packet[size++] = (uint8_t)crc;
	packet[size++] = (uint8_t)(crc >> 8);
	serial_write(port, packet, size);
	port->question = command;
	port->answer = ANSWER_NONE;
	while (!port->answer && serial_wait(port, POLLIN, port->idle_at + ANSWER_TIME))
		continue;
	return port->answer;
}

/*
 * Answers have no sequence number, so only a ping with new data shows that no late one will follow.
 * It is as long as a ping can be, to fill up a torn packet that the module may still hold.
 */
static bool get_in_step(struct serial_port *port)
{
	for (int attempt = 0; attempt < TRIES; attempt++) {
		snprintf(port->ping, sizeof port->ping, "%0*u", PING_SIZE, ++port->pings);
		if (ask(port, PING, port->ping, PING_SIZE))
			return true;
	}
	return false;
}

/* False if the module does not have that command, or has failed. */
static bool try_command(struct serial_port *port, uint8_t command, const void *data, size_t count)
{
	for (int attempt = 1; !ask(port, command, data, count); attempt++) {
		if (attempt == TRIES || !get_in_step(port)) {
			serial_fail(port, SILENT, port->path);
			return false;
		}
	}
	return port->answer == ANSWER_ACCEPTED;
}

static void send_command(struct serial_port *port, uint8_t command, const void *data, size_t count)
{
	if (!try_command(port, command, data, count) && !*port->notice.message)
		error_set(&port->notice, ERROR_OFFLINE,
			  "it refuses the command 0x%02x; check the model", command);
}

static bool is_a(const struct serial_port *port, const struct controller *controller)
{
	return port->wiring->protocol == controller->protocol;
}

/* A module keeps the other of the two baud rates, if that was saved in it. */
static void greet(struct serial_port *port)
{
	bool answers = get_in_step(port);

	if (!answers && !port->wiring->baud) {
		port->baud = port->baud == 19200 ? 115200 : 19200;
		answers = tty_set_baud(port->bus.watched.fd, port->baud) && get_in_step(port);
	}
	if (!answers)
		serial_fail(port, SILENT, port->path);
	try_command(port, GET_VERSION, "", 0);
	/* A saved field for a fan or a temperature would overwrite cells. */
	for (uint8_t field = 0; field < LIVE_FIELDS && !is_a(port, &cfa635); field++)
		try_command(port, SET_LIVE_FIELD, BYTES(field, 0));
}

static void start(struct serial_port *port)
{
	if (!port->is_started)
		greet(port);
	if (!is_a(port, &cfa631))
		try_command(port, SET_KEY_REPORTS, BYTES(ALL_KEYS, ALL_KEYS));
}

static void set(struct serial_port *port, enum setting setting, int value)
{
	static const uint8_t styles[] = {
		[CURSOR_BLOCK] = 1, [CURSOR_UNDERLINE] = 2, [CURSOR_BOTH] = 3
	};

	if (setting == SETTING_CONTRAST)
		send_command(port, SET_CONTRAST, BYTES((uint8_t)value));
	else if (setting == SETTING_BRIGHTNESS)
		send_command(port, SET_LIGHT, BYTES((uint8_t)value));
	else if (setting == SETTING_CURSOR_PLACE)
		send_command(port, MOVE_CURSOR, BYTES((uint8_t)(value >> 8), (uint8_t)value));
	else if (setting == SETTING_CURSOR_STYLE)
		send_command(port, SET_CURSOR, BYTES(styles[value]));
}

static void define_glyph(struct serial_port *port, int slot, const struct shape *shape)
{
	uint8_t data[1 + SHAPE_ROWS_5X8] = { (uint8_t)slot };

	memcpy(data + 1, shape->rows, SHAPE_ROWS_5X8);
	send_command(port, DEFINE_GLYPH, data, sizeof data);
}

/* A CFA633 with firmware up to 0.6 can only set a whole row. */
static void write_text(struct serial_port *port, int row, int col, int count, const uint8_t *codes)
{
	uint8_t data[LONGEST_DATA] = { (uint8_t)col, (uint8_t)row };

	memcpy(data + 2, codes + col, (size_t)count);
	if (!is_a(port, &cfa633) || row > 1)
		send_command(port, WRITE_TEXT, data, 2 + (size_t)count);
	else if (!try_command(port, WRITE_TEXT, data, 2 + (size_t)count))
		send_command(port, (uint8_t)(SET_FIRST_ROW + row), codes, SMALL_COLS);
}

/* Six presses and their releases, and then the same for the four corners of a CFA631. */
static void take_key_report(struct serial_port *port, int code)
{
	static const uint8_t keys[] = { INPUT_UP,    INPUT_DOWN,  INPUT_LEFT,
					INPUT_RIGHT, INPUT_ENTER, INPUT_BACK };
	static const uint8_t corners[] = { INPUT_UP, INPUT_ENTER, INPUT_DOWN, INPUT_BACK };

	if (code >= 1 && code <= 12)
		serial_key(port, keys[(code - 1) % 6], code <= 6);
	else if (code >= 13 && code <= 20)
		serial_key(port, corners[(code - 13) % 4], code <= 16);
}

/* A version such as "CFA635:h1.1,v1.6". */
static void check_model(struct serial_port *port, const uint8_t *version, size_t count)
{
	char name[LONGEST_DATA + 1] = "";

	memcpy(name, version, count);
	name[strcspn(name, ":")] = '\0';
	const struct controller *named = controller_find(name);

	if (!named || !is_a(port, named))
		error_set(&port->notice, ERROR_OFFLINE,
			  "it says that it is a %s; correct model under [panel]", name);
}

static void take_packet(struct serial_port *port, int type, const uint8_t *data, size_t count)
{
	if (type == KEY_REPORT && count == 1)
		take_key_report(port, *data);
	if (type == (ANSWER | GET_VERSION))
		check_model(port, data, count);
	if (type == (ANSWER | PING) && (count != PING_SIZE || !same_bytes(data, port->ping, count)))
		return;
	if (type == (ANSWER | port->question))
		port->answer = ANSWER_ACCEPTED;
	else if (type == (REFUSAL | port->question))
		port->answer = ANSWER_REFUSED;
}

/* Of the packet that these bytes begin: more than `count` while it is incomplete, 0 if it is none.
 */
static size_t packet_size(const uint8_t *bytes, size_t count)
{
	size_t length = count < HEAD_SIZE ? 0 : bytes[1], end = HEAD_SIZE + length;

	if (length > LONGEST_DATA ||
	    (count >= end + CRC_SIZE &&
	     crc_of(bytes, end) != (unsigned)(bytes[end] | bytes[end + 1] << 8)))
		return 0;
	return end + CRC_SIZE;
}

/* A start that is still incomplete is a false one if a whole packet lies behind it. */
static size_t receive(struct serial_port *port, const uint8_t *bytes, size_t count)
{
	size_t at = 0, size = 0;

	while (at < count && (!(size = packet_size(bytes + at, count - at)) || at + size > count))
		at++;
	if (at == 0) {
		take_packet(port, bytes[0], bytes + HEAD_SIZE, bytes[1]);
		return size;
	}
	if (at == count && packet_size(bytes, count))
		return 0;
	/* The damaged packet may have been a release. */
	serial_lose_keys(port, NEVER);
	return 1;
}

#define FOUR_KEYS (BIT(INPUT_UP) | BIT(INPUT_DOWN) | BIT(INPUT_ENTER) | BIT(INPUT_BACK))
#define SIX_KEYS (FOUR_KEYS | BIT(INPUT_LEFT) | BIT(INPUT_RIGHT))

/* Each packet waits for its answer, which takes some 20 ms on USB, so a row gets only one. */
#define MODULE(rate, key_bits, ...) \
	SERIAL_CONTROLLER, .protocol = &(const struct serial_protocol) \
	{ \
		.baud = (rate), .keys = (key_bits), .usb_ids = { __VA_ARGS__ }, .answers = true, \
		.colors = 1, .light_steps = 100, .most_cols = 20, .jump_cost = MAX_COLS, \
		.start = start, .set = set, .define_glyph = define_glyph, \
		.write_text = write_text, .receive = receive \
	}
#define SMALL .roms = { "a00" }, .contrast_steps = 50, .default_contrast = 32
#define LARGE .roms = { "us2066-a" }, .contrast_steps = 254, .default_contrast = 47

const struct controller cfa533 = { "cfa533", SMALL, MODULE(19200, SIX_KEYS, { FTDI, 0xfc0e }) };
const struct controller cfa633 = { "cfa633", SMALL, MODULE(19200, SIX_KEYS, { FTDI, 0xfc0b }) };
const struct controller cfa631 = { "cfa631", LARGE, MODULE(115200, FOUR_KEYS, { FTDI, 0xfc0c }) };
const struct controller cfa635 = { "cfa635", .compatible = { "cfa735", "cfa835" }, LARGE,
				   MODULE(115200, SIX_KEYS, { FTDI, 0xfc0d },
					  { 0x223b, 0x0004, 0x0005 }) };

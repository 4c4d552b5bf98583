/*
 * Matrix Orbital's command set, and the dialect of Adafruit's USB+Serial backpack. 0xfe begins a
 * command, all other bytes are text, and nothing is answered.
 */
#include "base/log.h"
#include "hardware/bus/serial.h"
#include "hardware/controller/controller.h"

enum {
	PREFIX = 0xfe,
	LIGHT_ON = 0x42,
	LIGHT_OFF = 0x46,
	MOVE_TO = 0x47,
	HOME = 0x48,
	UNDERLINE_ON = 0x4a,
	UNDERLINE_OFF = 0x4b,
	DEFINE_GLYPH = 0x4e,
	SET_CONTRAST = 0x50,
	SCROLLING_OFF = 0x52, /* or writing the last cell would scroll all rows up */
	BLOCK_ON = 0x53,
	BLOCK_OFF = 0x54,
	SET_BRIGHTNESS = 0x99,

	/* Only Matrix Orbital has these. The Adafruit would print their arguments. */
	SEND_KEYS = 0x41,
	SET_KEY_RELEASES = 0x7e,
	SET_REMEMBER = 0x93,

	/* Only the Adafruit has these. */
	SET_COLOR = 0xd0,
	SET_SIZE = 0xd1,
};

enum { MOVE_SIZE = 4, KEYPAD_KEYS = 25 };

#define SEND(port, ...) serial_write(port, BYTES(PREFIX, __VA_ARGS__))

/* Ten bytes complete even a glyph. A torn command takes them as arguments, so all must be resent.
 */
static void end_torn_command(struct serial_port *port)
{
	SEND(port, HOME, PREFIX, HOME, PREFIX, HOME, PREFIX, HOME, PREFIX, HOME);
}

/* With Remember off, the module saves none of what follows. */
static void start_module(struct serial_port *port)
{
	end_torn_command(port);
	SEND(port, SET_REMEMBER, 0, PREFIX, SCROLLING_OFF, PREFIX, SEND_KEYS, PREFIX,
	     SET_KEY_RELEASES, 1);
}

/* On the Adafruit, either command for off ends both kinds of cursor. */
static void set_cursor_style(struct serial_port *port, int style)
{
	SEND(port, UNDERLINE_OFF, PREFIX, BLOCK_OFF);
	if (style & CURSOR_UNDERLINE)
		SEND(port, UNDERLINE_ON);
	if (style & CURSOR_BLOCK)
		SEND(port, BLOCK_ON);
}

static void set_on_module(struct serial_port *port, enum setting setting, int value)
{
	if (setting == SETTING_CONTRAST || setting == SETTING_BRIGHTNESS)
		SEND(port, setting == SETTING_CONTRAST ? SET_CONTRAST : SET_BRIGHTNESS,
		     (uint8_t)value);
	else if (setting == SETTING_LIT && value)
		SEND(port, LIGHT_ON, 0);
	else if (setting == SETTING_LIT)
		SEND(port, LIGHT_OFF);
	else if (setting == SETTING_CURSOR_PLACE)
		SEND(port, MOVE_TO, (uint8_t)((value >> 8) + 1), (uint8_t)(value + 1));
	else if (setting == SETTING_CURSOR_STYLE)
		set_cursor_style(port, value);
}

/* SCROLLING_OFF writes the backpack's EEPROM every time, and so outlasts a restart. */
static void set_on_backpack(struct serial_port *port, enum setting setting, int value)
{
	if (setting == SETTING_SIZE) {
		SEND(port, SET_SIZE, (uint8_t)(value >> 8), (uint8_t)value);
		if (!port->is_started && eeprom_spend(&port->memory->eeprom, clock_now()))
			SEND(port, SCROLLING_OFF);
	} else if (setting == SETTING_COLOR) {
		SEND(port, SET_COLOR, (uint8_t)(value >> 16), (uint8_t)(value >> 8),
		     (uint8_t)value);
	} else {
		set_on_module(port, setting, value);
	}
}

static void define_glyph(struct serial_port *port, int slot, const struct shape *shape)
{
	uint8_t command[3 + SHAPE_ROWS_5X8] = { PREFIX, DEFINE_GLYPH, (uint8_t)slot };

	memcpy(command + 3, shape->rows, SHAPE_ROWS_5X8);
	serial_write(port, command, sizeof command);
}

static void write_text(struct serial_port *port, int row, int col, int count, const uint8_t *codes)
{
	uint8_t command[MOVE_SIZE + MAX_COLS] = { PREFIX, MOVE_TO, (uint8_t)(col + 1),
						  (uint8_t)(row + 1) };

	for (int i = 0; i < count; i++)
		command[MOVE_SIZE + i] = codes[col + i] == PREFIX ? ' ' : codes[col + i];
	serial_write(port, command, MOVE_SIZE + (size_t)count);
}

/* A capital letter is a press, and the small one its release. */
static size_t receive(struct serial_port *port, const uint8_t *bytes, size_t count)
{
	bool is_down = *bytes < 'a';
	int index = *bytes - (is_down ? 'A' : 'a');

	if (index < 0 || index >= KEYPAD_KEYS)
		return 1;
	const char *letters = port->wiring->letters,
		   *named = memchr(letters, 'A' + index, INPUT_CW);

	if (named) {
		serial_key(port, (enum input_key)(named - letters), is_down);
	} else if (is_down && !(port->memory->logged_letters & BIT(index))) {
		log_line(
			LOG_NOTICE,
			"the panel's key %c has no name; give it one under [keys], as in up = serial:%c",
			*bytes, *bytes);
		port->memory->logged_letters |= BIT(index);
	}
	return 1;
}

#define COMMAND_SET \
	.has_light_switch = true, .light_steps = 255, .jump_cost = MOVE_SIZE, .prefix = PREFIX, \
	.define_glyph = define_glyph, .write_text = write_text

static const struct serial_protocol module_protocol = {
	COMMAND_SET,
	.baud = 19200,
	.usb_ids = { { FTDI, 0xfa00, 0xfa06 },
		     { 0x1b3d, 0x0100, 0x01ff },
		     { 0x1b3d, 0x4701 },
		     { 0x1b3d, 0x9300, 0x931f } },
	.has_letters = true,
	.colors = 1,
	.most_cols = MAX_COLS,
	.start = start_module,
	.set = set_on_module,
	.receive = receive,
};

static const struct serial_protocol backpack_protocol = {
	COMMAND_SET,
	.baud = 9600,
	.usb_ids = { { 0x239a, 0x0001 } },
	.wears = true,
	.colors = COLORS,
	.most_cols = 20,
	.byte_time = 300 * MICROSECOND,
	.caution = "a backpack that was last used with two rows shows four only after a replug.",
	.start = end_torn_command,
	.set = set_on_backpack,
};

const struct controller matrix_orbital = {
	.name = "matrix-orbital",
	.compatible = { "matrixorbital", "mtxorb" },
	SERIAL_CONTROLLER,
	.roms = { "a00" },
	.contrast_steps = 255,
	.default_contrast = 50,
	.protocol = &module_protocol,
};

const struct controller adafruit_usb = {
	.name = "adafruit-usb",
	SERIAL_CONTROLLER,
	.roms = { "a00" },
	.contrast_steps = 255,
	.default_contrast = 80,
	.protocol = &backpack_protocol,
};

/* [i2c], for a backpack or for a controller with a port of its own. */
#include <stdio.h>
#include <strings.h>

#include "config/sections.h"
#include "hardware/bus/expander.h"
#include "util/parse.h"

#define ONLY_CHIP "on an I2C panel [gpio] may hold only chip; remove this"

enum { LOWEST_ADDRESS = 0x03, HIGHEST_ADDRESS = 0x77 };

/* i2cdetect prints 0x27 as 27. */
int address_value(struct entries *entries, enum key key, bool (*is_usual)(int address))
{
	const char *text = entries->values[key];
	char *end;
	int address = 0;
	long hexadecimal = strtol(text, &end, 16);
	bool parsed = parse_integer(text, LOWEST_ADDRESS, HIGHEST_ADDRESS, &address);

	if (!is_usual(address) && !*end && hexadecimal > 0 && hexadecimal <= HIGHEST_ADDRESS &&
	    is_usual((int)hexadecimal))
		return (int)hexadecimal;
	if (parsed)
		return address;
	/* Data sheets and the makers' drivers often give it with the R/W bit behind. */
	if (!*end && hexadecimal > HIGHEST_ADDRESS && hexadecimal <= UINT8_MAX &&
	    is_usual((int)hexadecimal >> 1))
		mistake(entries, key, "\"%.40s\" is the 8-bit form; write address = 0x%02lx", text,
			hexadecimal >> 1);
	else
		wrong_value(entries, key, "one from 0x03 to 0x77, such as 0x27");
	return 0;
}

/*
 * Whether a number that was read as decimal may have been copied from i2cdetect. Not if only the
 * decimal reading is a backpack's address, as with 63.
 */
static bool may_be_meant_as_hexadecimal(const char *text, int address)
{
	int decimal;

	return strncasecmp(text, "0x", 2) != 0 && parse_integer(text, 10, 77, &decimal) &&
	       decimal == address &&
	       (!is_backpack_address(address) || is_backpack_address((int)strtol(text, NULL, 16)));
}

static void load_target(struct entries *entries, int usual_address, struct i2c_target *target)
{
	const char *bus = entries->values[I2C_BUS] ? entries->values[I2C_BUS] : "1";
	const char *address = entries->values[I2C_ADDRESS];
	int number;

	if (*bus == '/')
		text_value(entries, I2C_BUS, target->path, sizeof target->path);
	else if (parse_integer(bus + (strncasecmp(bus, "i2c-", 4) == 0 ? 4 : 0), 0, INT16_MAX,
			       &number))
		snprintf(target->path, sizeof target->path, "/dev/i2c-%d", number);
	else
		wrong_value(entries, I2C_BUS, "a number such as 1, or a path such as /dev/i2c-1");
	target->address =
		address ? address_value(entries, I2C_ADDRESS, is_backpack_address) : usual_address;
	target->address_decimal = address && may_be_meant_as_hexadecimal(address, target->address);
	target->clock_khz =
		(int)number_value(entries, I2C_CLOCK_KHZ, (struct range){ 1, 3400, "kHz" }, 0);
}

/*
 * LCDproc's config has masks, and 0x01, 0x02 and 0x04 are also bits' numbers. They are taken as
 * masks only where they cannot all be numbers, being too large or taken by other signals.
 */
static enum hex_pins classify_hex_pins(const struct board *board, const struct given_pins *pins)
{
	int bits = board->expander == MCP23017 ? 16 : 8;
	unsigned taken = 0;
	bool impossible = false;

	for (int signal = RS; signal < SIGNALS; signal++)
		if (!pins->of[signal].text && signal != RW && board->bits[signal] != NOT_WIRED)
			taken |= BIT(board->bits[signal]);
	for (int signal = RS; signal < SIGNALS; signal++) {
		const char *text = pins->of[signal].text;

		if (!text || strncasecmp(text, "0x", 2) != 0)
			continue;
		if (bit_of_mask(text) < 0)
			return HEX_NUMBERS;
		int number = 1 << bit_of_mask(text);

		impossible |= number >= bits || taken & BIT(number);
	}
	return impossible ? HEX_MASKS : HEX_EITHER;
}

static void wire_as_board(struct loader *loader, enum key key, enum signal signal)
{
	if (!loader->entries->values[key])
		loader->config->panel.wiring.backpack.pins[signal] = claim_port_bit(
			loader, key, text_of("%d", loader->board->bits[signal]).text);
}

/* The board's R/W yields to any other use: a 40x4 usually gets its second enable from that bit. */
static void wire_backpack(struct loader *loader, const struct given_pins *pins)
{
	struct backpack_wiring *backpack = &loader->config->panel.wiring.backpack;
	const struct board *board = loader->board;

	loader->hex_pins = classify_hex_pins(board, pins);
	for (int signal = RS; signal < SIGNALS; signal++)
		if (pins->of[signal].text)
			backpack->pins[signal] =
				claim_port_bit(loader, pins->of[signal].key, pins->of[signal].text);
	wire_as_board(loader, I2C_RS, RS);
	wire_as_board(loader, I2C_E, E1);
	for (int signal = DB4; signal < SIGNALS; signal++)
		if (!pins->of[signal].text)
			wire_as_board(loader, I2C_DATA, signal);
	if (board->bits[RW] != NOT_WIRED && !(port_pins_in_use(backpack) & BIT(board->bits[RW])))
		wire_as_board(loader, I2C_RW, RW);
	backpack->expander = board->expander;
	backpack->buttons = board->buttons & ~port_pins_in_use(backpack);
}

static void check_backpack_address(struct loader *loader, const struct i2c_target *target)
{
	bool is_pcf8574 = loader->board->expander == PCF8574;
	bool is_pcf8574a = loader->board->address >= 0x38;
	int address = target->address;

	if (is_pcf8574a && address >= 0x20 && address <= 0x27)
		warning(loader->entries, I2C_ADDRESS,
			"a PCF8574A is at 0x38 to 0x3f, and cannot be at 0x%02x; write address = 0x%02x, or board = pcf8574",
			address, address + 0x18);
	else if (address % 2 == 0 && is_backpack_address(address / 2) && !target->address_decimal)
		warning(loader->entries, I2C_ADDRESS,
			"0x%02x is unusual for a backpack; if it is the 8-bit form, write address = 0x%02x",
			address, address / 2);
	else if (address && (!is_backpack_address(address) || (!is_pcf8574 && address > 0x27)))
		warning(loader->entries, I2C_ADDRESS,
			"this backpack can be at 0x20 to 0x27%s, but not at 0x%02x; sudo lcdd --setup finds out what is there",
			is_pcf8574 ? " or 0x38 to 0x3f" : "", address);
}

static void load_backpack(struct loader *loader)
{
	struct entries *entries = loader->entries;
	struct wiring *wiring = &loader->config->panel.wiring;
	struct given_pins pins;
	struct error error;

	if (entries->values[I2C_BOARD] &&
	    !(loader->board = board_find(entries->values[I2C_BOARD], &error)))
		mistake(entries, I2C_BOARD, "%s", error.message);
	if (!loader->board)
		loader->board = boards;
	load_target(entries, loader->board->address, &wiring->i2c);
	if (!entries->values[I2C_ADDRESS])
		wiring->backpack.other_address = loader->board->other_address;
	check_backpack_address(loader, &wiring->i2c);
	collect_pins(loader, I2C_RS, &pins);
	wire_backpack(loader, &pins);
	check_reading_and_enables(loader, I2C_RS, &pins, wiring->backpack.pins[RW]);
	refuse_keys(entries, GPIO_RS, GPIO_LAST, ONLY_CHIP ", or set bus = gpio under [panel]");
}

static void load_native(struct loader *loader)
{
	struct entries *entries = loader->entries;
	struct panel_settings *panel = &loader->config->panel;
	const struct controller *controller = panel->controller.type;
	const struct model *module = module_of(loader);

	load_target(entries, module ? module->address : controller->i2c_address,
		    &panel->wiring.i2c);
	panel->wiring.eight_bit = true;
	if (boolean_value(entries, I2C_READ, false))
		mistake(entries, I2C_READ, "an %s cannot be read; remove this line",
			controller->name);
	for (enum key key = I2C_BOARD; key <= I2C_LAST; key++)
		if (entries->values[key] && key != I2C_CLOCK_KHZ && key != I2C_READ)
			mistake(entries, key,
				"this is for a backpack, and an %s has an I2C port of its own; remove this line",
				controller->name);
	if (geometry_controllers(&panel->geometry) == 2)
		mistake(entries, PANEL_CONTROLLER,
			"a 40x4 has two controllers, and lcdd drives only one %s; correct the model",
			controller->name);
	refuse_keys(entries, GPIO_RS, GPIO_LAST, ONLY_CHIP " line");
}

static void print_place(const struct wiring *wiring)
{
	printf(" at 0x%02x on %s", wiring->i2c.address, wiring->i2c.path);
}

static struct text describe_port_bit(struct description *description, enum signal signal)
{
	uint16_t mask = description->config->panel.wiring.backpack.pins[signal];

	return mask ? text_of("port bit %d", __builtin_ctz(mask)) : (struct text){ "" };
}

static void print_port_pins(struct description *description, const char *supply)
{
	bool on_header = host_board(&description->chips) != HOST_OTHER &&
			 equal(description->config->panel.wiring.i2c.path, "/dev/i2c-1");

	print_row(0, "GND", "ground");
	print_row(0, "VCC", supply);
	print_row(0, "SDA", on_header ? "the bus's SDA (header pin 3)" : "the bus's SDA");
	print_row(0, "SCL", on_header ? "the bus's SCL (header pin 5)" : "the bus's SCL");
}

static void print_backpack_pins(struct description *description)
{
	print_port_pins(description, "5 V, or 3.3 V for a panel that is made for it");
	puts("\nThe backpack connects the panel's own pins:");
}

static void print_module_pins(struct description *description)
{
	const struct config *config = description->config;
	const struct controller_settings *controller = &config->panel.controller;

	print_port_pins(description, !controller->type->contrast_steps
					     ? "3.3 V, or 5 V with a level shifter"
				     : controller->booster ? "3.3 V; for 5 V, set supply = 5"
							   : "5 V");
	if (config->outputs[RED].type != OUTPUT_NONE && config->outputs[RED].type != OUTPUT_CHIP)
		print_cathodes(description, 0);
}

static void print_cautions(const struct config *config)
{
	printf("Caution: a %s at 5 V pulls SDA and SCL towards 5 V. On a 3.3 V host, use a level shifter.\n",
	       config->bus == &backpack_config ? "backpack" : "module");
}

const struct bus_config backpack_config = {
	.type = BUS_BACKPACK,
	.section = SECTION_I2C,
	.route = "a backpack",
	.ports = PORT_PARALLEL,
	.load = load_backpack,
	.load_light = load_board_light,
	.print_place = print_place,
	.print_pins = print_backpack_pins,
	.describe_signal = describe_port_bit,
	.print_cautions = print_cautions,
};

const struct bus_config native_i2c_config = {
	.type = BUS_NATIVE_I2C,
	.section = SECTION_I2C,
	.route = "its own I2C port",
	.ports = PORT_I2C,
	.load = load_native,
	.print_place = print_place,
	.print_pins = print_module_pins,
	.print_cautions = print_cautions,
};

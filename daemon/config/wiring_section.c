/* [gpio] and [i2c] */
#include <ctype.h>
#include <stdio.h>
#include <strings.h>

#include "bus/expander.h"
#include "config/sections.h"
#include "util/parse.h"

/* A pin's key is the section's key for RS plus its signal. */
#define DATA_KEY ((int)DB0)
#define READ_KEY (DATA_KEY + 1)

static void report_clash(struct entries *entries, const char *pin, enum key a, enum key b)
{
	enum key later = entries->lines[a] > entries->lines[b] ? a : b;

	mistake(entries, later, "%s is used twice, by [%s] %s and by [%s] %s; give each its own",
		pin, section_specs[key_specs[a].section].name, key_specs[a].name,
		section_specs[key_specs[b].section].name, key_specs[b].name);
}

void claim_pin(struct loader *loader, enum key key, const char *kind, const char *name)
{
	struct pin_claim *claim = &loader->claims[loader->claim_count];

	snprintf(claim->pin, sizeof claim->pin, "%s %s", kind, name);
	claim->key = key;
	for (const struct pin_claim *other = loader->claims; other < claim; other++) {
		if (strcasecmp(other->pin, claim->pin) == 0) {
			report_clash(loader->entries, claim->pin, other->key, key);
			return;
		}
	}
	loader->claim_count++;
}

void claim_line(struct loader *loader, enum key key, const char *text, char line[GPIO_NAME_SIZE])
{
	int offset;

	if (!*text || !copy_string(line, GPIO_NAME_SIZE, text)) {
		mistake(loader->entries, key, "give a line's name, such as GPIO17, or its number");
		return;
	}
	if (!gpio_is_built_in && !loader->source->simulate && !loader->asked_for_gpio)
		mistake(loader->entries, key, NO_GPIO_MESSAGE);
	loader->asked_for_gpio = true;
	if (parse_integer(text, INT16_MIN, INT16_MAX, &offset)) {
		snprintf(line, GPIO_NAME_SIZE, "%d", offset);
		if (offset < 0)
			mistake(loader->entries, key,
				"lines are numbered from 0, so there is no %d", offset);
		else if (!loader->entries->values[GPIO_CHIP])
			mistake(loader->entries, key,
				"a line's number needs chip under [gpio]; add that, or give its name, such as GPIO%d",
				offset);
	}
	claim_pin(loader, key, "the line", line);
}

/* "5", "P5", or on an MCP23017 "B5" and "GPB5". */
uint16_t claim_port_bit(struct loader *loader, enum key key, const char *text)
{
	int bits = loader->board->expander == MCP23017 ? 16 : 8, bit;
	const char *digits = text + strspn(text, "GPgp");
	int port = tolower((unsigned char)*digits) - 'a';
	bool has_port = port == 0 || (port == 1 && bits == 16);
	char name[16];

	if (!parse_integer(digits + has_port, 0, has_port ? 7 : bits - 1, &bit)) {
		mistake(loader->entries, key, "\"%.40s\" is no port bit; give one from 0 to %d",
			text, bits - 1);
		return 0;
	}
	bit += has_port ? 8 * port : 0;
	snprintf(name, sizeof name, "%d", bit);
	claim_pin(loader, key, "port bit", name);
	return (uint16_t)BIT(bit);
}

uint16_t port_pins_in_use(const struct i2c_wiring *wiring)
{
	uint16_t pins = 0;

	for (int signal = 0; signal < SIGNALS; signal++)
		pins |= wiring->pins[signal];
	for (int color = 0; color < COLORS; color++)
		pins |= wiring->lights[color];
	return pins;
}

static bool is_grounded(const char *value)
{
	static const char *const words[] = { "",    "none",   "no",	  "off",
					     "gnd", "ground", "grounded", NULL };

	return parse_word(value, words) >= 0;
}

static void wire(struct loader *loader, enum key key, enum signal signal, const char *text)
{
	struct wiring *wiring = &loader->config->panel.wiring;

	if (loader->bus == BUS_GPIO)
		claim_line(loader, key, text, wiring->gpio.lines[signal]);
	else
		wiring->i2c.pins[signal] = claim_port_bit(loader, key, text);
}

static void wire_data(struct loader *loader, enum key key)
{
	struct list list = list_value(loader->entries, key);

	if (!loader->entries->values[key])
		return;
	if (list.count != 4 && list.count != 8) {
		mistake(loader->entries, key, "give 4 pins (DB4 to DB7) or 8 (DB0 to DB7), not %d",
			list.count);
		return;
	}
	loader->config->panel.wiring.eight_bit = list.count == 8;
	for (int i = 0; i < list.count; i++)
		wire(loader, key, SIGNALS - list.count + i, list.items[i]);
}

static bool is_wired(const struct loader *loader, enum key first, int signal)
{
	const char *value = loader->entries->values[first + signal];

	return value && !((signal == RW || signal == E2) && is_grounded(value));
}

static void wire_given_pins(struct loader *loader, enum key first)
{
	for (int signal = RS; signal < DB0; signal++)
		if (is_wired(loader, first, signal))
			wire(loader, first + signal, signal,
			     loader->entries->values[first + signal]);
	wire_data(loader, first + DATA_KEY);
}

static void check_reading_and_enables(struct loader *loader, enum key first, bool has_rw)
{
	struct entries *entries = loader->entries;
	struct config *config = loader->config;
	bool needs_e2 = geometry_controllers(&config->panel.geometry) == 2;

	config->panel.wiring.read = boolean_value(entries, first + READ_KEY, false);
	if (config->panel.wiring.read && !has_rw)
		mistake(entries, first + READ_KEY,
			"reading needs rw, which is grounded or not given; wire it, or set read = no");
	if (!config->model || loader->source->simulate)
		return;
	if (needs_e2 && !is_wired(loader, first, E2))
		mistake(entries, entries->values[first + E2] ? first + E2 : PANEL_MODEL,
			"a 40x4 has two controllers; give the second enable pin as e2 under [%s]",
			section_specs[key_specs[first].section].name);
	if (!needs_e2 && is_wired(loader, first, E2))
		mistake(entries, first + E2,
			"only a 40x4 has a second enable pin; remove e2, or correct the model");
}

static void load_gpio(struct loader *loader)
{
	static const enum key required[] = { GPIO_RS, GPIO_E, GPIO_DATA };

	for (size_t i = 0; i < COUNT(required) && !loader->source->simulate; i++)
		if (!loader->entries->values[required[i]])
			mistake(loader->entries, required[i],
				"[gpio] needs this key; for a backpack, give [i2c] an address instead");
	wire_given_pins(loader, GPIO_RS);
	check_reading_and_enables(loader, GPIO_RS, is_wired(loader, GPIO_RS, RW));
}

static void wire_as_board(struct loader *loader, enum key key, enum signal signal, int bit)
{
	char text[16];

	snprintf(text, sizeof text, "%d", bit);
	if (!loader->entries->values[key])
		wire(loader, key, signal, text);
}

/* The board's R/W yields to any other use: a 40x4 usually gets its second enable from that bit. */
static void wire_board_pins(struct loader *loader)
{
	const struct i2c_wiring *i2c = &loader->config->panel.wiring.i2c;
	const struct board *board = loader->board;

	wire_as_board(loader, I2C_RS, RS, board->rs);
	wire_as_board(loader, I2C_E, E1, board->e);
	for (int i = 0; i < 4; i++)
		wire_as_board(loader, I2C_DATA, DB4 + i, board->data[i]);
	if (board->rw != NOT_WIRED && !(port_pins_in_use(i2c) & BIT(board->rw)))
		wire_as_board(loader, I2C_RW, RW, board->rw);
}

/* i2cdetect prints 0x27 as 27. */
static int load_address(struct entries *entries, int otherwise)
{
	const char *text = entries->values[I2C_ADDRESS];
	char *end;
	int address = 0;

	if (!text)
		return otherwise;
	long hexadecimal = strtol(text, &end, 16);
	bool parsed = parse_integer(text, 0x03, 0x77, &address);

	if (!is_backpack_address(address) && !*end && hexadecimal < 0x80 && hexadecimal > 0 &&
	    is_backpack_address((int)hexadecimal))
		return (int)hexadecimal;
	if (!parsed)
		mistake(entries, I2C_ADDRESS,
			"\"%.40s\" will not do; give one from 0x03 to 0x77, such as 0x27", text);
	return address;
}

static void load_i2c_bus(struct entries *entries, char path[I2C_PATH_SIZE])
{
	const char *text = entries->values[I2C_BUS] ? entries->values[I2C_BUS] : "1";
	int number;

	if (*text == '/')
		text_value(entries, I2C_BUS, path, I2C_PATH_SIZE);
	else if (parse_integer(text + (strncasecmp(text, "i2c-", 4) == 0 ? 4 : 0), 0, INT16_MAX,
			       &number))
		snprintf(path, I2C_PATH_SIZE, "/dev/i2c-%d", number);
	else
		mistake(entries, I2C_BUS,
			"\"%.40s\" will not do; give a number such as 1, or a path such as /dev/i2c-1",
			text);
}

static void load_i2c(struct loader *loader)
{
	struct entries *entries = loader->entries;
	struct i2c_wiring *i2c = &loader->config->panel.wiring.i2c;
	struct error error;

	if (entries->values[I2C_BOARD] &&
	    !(loader->board = board_find(entries->values[I2C_BOARD], &error)))
		mistake(entries, I2C_BOARD, "%s", error.message);
	if (!loader->board)
		loader->board = boards;
	load_i2c_bus(entries, i2c->path);
	i2c->expander = loader->board->expander;
	i2c->address = load_address(entries, loader->board->address);
	i2c->clock_khz =
		(int)number_value(entries, I2C_CLOCK_KHZ, (struct range){ 1, 3400, "kHz" }, 0);
	wire_given_pins(loader, I2C_RS);
	wire_board_pins(loader);
	i2c->buttons = loader->board->buttons & ~port_pins_in_use(i2c);
	check_reading_and_enables(loader, I2C_RS, i2c->pins[RW]);
	for (enum key key = GPIO_RS; key <= GPIO_READ; key++)
		if (entries->values[key])
			mistake(entries, key,
				"on an I2C panel [gpio] may hold only chip; remove this, or set bus = gpio under [panel]");
}

void load_wiring(struct loader *loader)
{
	static const char *const buses[] = { [BUS_GPIO] = "gpio", [BUS_I2C] = "i2c", NULL };
	struct wiring *wiring = &loader->config->panel.wiring;
	enum bus_type likely = BUS_GPIO;

	for (enum key key = I2C_BUS; key <= I2C_READ; key++)
		if (loader->entries->values[key])
			likely = BUS_I2C;
	loader->bus = word_value(loader->entries, PANEL_BUS, buses, likely);
	text_value(loader->entries, GPIO_CHIP, wiring->gpio.chip, sizeof wiring->gpio.chip);
	if (loader->bus == BUS_GPIO)
		load_gpio(loader);
	else
		load_i2c(loader);
	wiring->type = loader->source->simulate ? BUS_SIMULATOR : loader->bus;
}

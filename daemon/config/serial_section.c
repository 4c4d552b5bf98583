/* [serial], and the keys of a serial panel. */
#include <ctype.h>
#include <stdio.h>

#include "config/sections.h"

#define NO_USE "a serial panel has no use for this; remove this line"

static void check_size(struct loader *loader, const struct serial_protocol *protocol)
{
	const struct panel_settings *panel = &loader->config->panel;

	if (panel->geometry.cols > protocol->most_cols)
		mistake(loader->entries, PANEL_MODEL, "the %s has %d columns at most; correct this",
			panel->controller.type->name, protocol->most_cols);
	else if (panel->controller.type == &adafruit_usb && panel->geometry.rows > 2 &&
		 panel->geometry.cols != protocol->most_cols)
		warning(loader->entries, PANEL_MODEL,
			"the backpack takes four rows for a 20x4, so rows 3 and 4 will be shifted");
}

static void load_serial(struct loader *loader)
{
	struct entries *entries = loader->entries;
	struct config *config = loader->config;
	struct serial_wiring *serial = &config->panel.wiring.serial;
	const struct controller *controller = config->panel.controller.type;
	const char *device = entries->values[SERIAL_DEVICE];
	int rate = word_value(entries, SERIAL_BAUD, tty_baud_rates, -1);

	serial->protocol = controller->protocol;
	if (!serial->protocol) {
		if (!loader->wiring_is_unknown)
			mistake(entries, PANEL_CONTROLLER,
				"[serial] needs controller = matrix-orbital or adafruit-usb under [panel], or a Crystalfontz such as model = cfa635");
		return;
	}
	if (device && *device != '/')
		wrong_value(entries, SERIAL_DEVICE,
			    "a path such as /dev/ttyUSB0, or better one from lcdd --probe");
	text_value(entries, SERIAL_DEVICE, serial->device, sizeof serial->device);
	serial->baud = rate < 0 ? 0 : (int)strtol(tty_baud_rates[rate], NULL, 10);
	config->keys.panel_keys = serial->protocol->keys;
	refuse_keys(entries, GPIO_RS, I2C_LAST, NO_USE);
	refuse_keys(entries, PANEL_SUPPLY, PANEL_OSCILLATOR_KHZ, NO_USE);
	if (serial->protocol->answers && !equal(rom_names[config->rom], controller->roms[0]))
		warning(entries, PANEL_ROM, "the %s has the ROM %s; remove this line",
			controller->name, controller->roms[0]);
	check_size(loader, serial->protocol);
}

static int load_serial_light(struct loader *loader)
{
	struct config *config = loader->config;
	struct serial_wiring *serial = &config->panel.wiring.serial;

	serial->colors = serial->protocol ? serial->protocol->colors : 0;
	for (int color = 0; color < serial->colors; color++)
		config->outputs[color].type = OUTPUT_CHIP;
	config->profile.wears = serial->colors && serial->protocol->wears;
	return serial->colors;
}

void load_serial_key(struct loader *loader, enum input_key key, const char *text)
{
	struct config *config = loader->config;
	const struct serial_protocol *protocol = config->panel.controller.type->protocol;
	char letter[] = { (char)toupper((unsigned char)*text), '\0' };

	if (!protocol || !protocol->has_letters) {
		mistake(loader->entries, KEYS_UP + key, "%s; remove this line",
			protocol && protocol->keys ? "this panel's keys need no config"
						   : "only a matrix-orbital has keys with letters");
	} else if (*letter < 'A' || *letter > 'Y' || text[1]) {
		wrong_value(loader->entries, KEYS_UP + key,
			    "serial:A to serial:Y; lcdd logs the letter when a key is pressed");
	} else {
		claim_pin(loader, KEYS_UP + key, "the key", letter);
		config->panel.wiring.serial.letters[key] = *letter;
		config->keys.panel_keys |= BIT(key);
	}
}

static void print_place(const struct wiring *wiring)
{
	const struct serial_wiring *serial = &wiring->serial;

	printf(" at %d baud", serial->baud ? serial->baud : serial->protocol->baud);
}

static void print_pins(struct description *description)
{
	const struct serial_wiring *serial = &description->config->panel.wiring.serial;

	print_row(0, "port",
		  *serial->device ? serial->device
				  : "the one serial port with this panel's USB id");
	for (int key = 0; key < INPUT_CW; key++)
		if (serial->letters[key])
			print_row(0, param_specs[P_KEY].words[key],
				  text_of("the panel's key %c", serial->letters[key]).text);
		else if (serial->protocol->keys & BIT(key))
			print_row(0, param_specs[P_KEY].words[key], "the panel's own key");
}

static void print_cautions(const struct config *config)
{
	const char *caution = config->panel.wiring.serial.protocol->caution;

	if (caution)
		printf("Caution: %s\n", caution);
}

const struct bus_config serial_config = {
	.type = BUS_SERIAL,
	.section = SECTION_SERIAL,
	.route = "a serial port",
	/* Any, so that a forgotten `controller` gets a message that names it. */
	.ports = PORT_PARALLEL | PORT_I2C | PORT_SERIAL,
	.load = load_serial,
	.load_light = load_serial_light,
	.print_place = print_place,
	.print_pins = print_pins,
	.print_cautions = print_cautions,
};

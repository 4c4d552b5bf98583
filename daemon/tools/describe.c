#include <stdio.h>

#include "hardware/host/raspberry_pi.h"
#include "tools/tools.h"
#include "util/utf8.h"

enum { RS_PIN = 4, DB0_PIN = 7 };

void print_models(void)
{
	for (const struct model *model = models; *model->name; model++) {
		if (*model->description)
			printf("%-18s %dx%d, %s%s%s\n", model->name, model->cols, model->rows,
			       model->description, *model->controller ? "; I2C, " : "",
			       model->controller);
		else if (model->split)
			printf("%-18s the usual kind, driven as two halves\n", model->name);
		else
			printf("%s\n", model->name);
	}
}

/* A `pin` of 0 has no usual number. */
static void print_row(int pin, const char *signal, const char *format, ...) PRINTF_LIKE(3, 4);
static void print_row(int pin, const char *signal, const char *format, ...)
{
	char host[200], number[16] = "";
	va_list arguments;

	va_start(arguments, format);
	format_printable(host, sizeof host, format, arguments);
	va_end(arguments);
	if (pin)
		snprintf(number, sizeof number, "%d", pin);
	printf("%3s  %-6s %s\n", number, signal, host);
}

struct line_description {
	char text[GPIO_NAME_SIZE + GPIO_CHIP_SIZE + 48];
};

/* The header is a Raspberry Pi's, so it is left out on a board that is known to be another. */
static struct line_description describe_line(const char *chip, const char *line)
{
	struct line_description description;
	int gpio = host_board() == HOST_OTHER ? -1 : gpio_pi_number(chip, line);
	enum pi_numbering numbering = pi_pin_parse(line).numbering;
	char also[48] = "", name[24] = "";

	if (numbering != PI_GPIO)
		snprintf(name, sizeof name, "GPIO%d, ", gpio);
	if (pi_header_pin(gpio))
		snprintf(also, sizeof also, " (%sheader pin %d)", name, pi_header_pin(gpio));
	else if (gpio >= 0)
		snprintf(also, sizeof also, " (%snot on the header)", name);
	snprintf(description.text, sizeof description.text, "%s%s%s%s", line,
		 *chip && !strchr(line, ':') ? " of " : "", strchr(line, ':') ? "" : chip, also);
	return description;
}

static void print_signal(const struct wiring *wiring, enum signal signal, bool numbered)
{
	static const char names[SIGNALS][4] = { "RS",  "R/W", "E",   "E2",  "DB0", "DB1",
						"DB2", "DB3", "DB4", "DB5", "DB6", "DB7" };
	int pin = !numbered ? 0 : signal < DB0 ? RS_PIN + (int)signal : DB0_PIN + (int)signal - DB0;
	bool on_backpack = *wiring->i2c.path;

	if (on_backpack && wiring->backpack.pins[signal])
		print_row(pin, names[signal], "port bit %d",
			  __builtin_ctz(wiring->backpack.pins[signal]));
	else if (!on_backpack && *wiring->gpio.lines[signal])
		print_row(pin, names[signal], "%s",
			  describe_line(wiring->gpio.chip, wiring->gpio.lines[signal]).text);
	else if (signal != E2)
		print_row(pin, names[signal], "%s", signal == RW ? "ground" : "not connected");
}

static void print_output(const struct config *config, enum channel channel, int pin,
			 const char *name)
{
	const struct output_spec *spec = &config->outputs[channel];
	const char *sense = spec->active_low ? "active low" : "active high";
	const char *via = channel == CONTRAST ? "an RC filter" : "a transistor";

	if (spec->type == OUTPUT_PORT)
		print_row(pin, name, "port bit %d, %s",
			  __builtin_ctz(config->panel.wiring.backpack.lights[channel]), sense);
	else if (spec->type == OUTPUT_CHIP)
		print_row(pin, name, "the light chip");
	else if (spec->type == OUTPUT_PWM)
		print_row(pin, name, "%s channel %d through %s, %s", spec->name, spec->number, via,
			  sense);
	else if (spec->type != OUTPUT_NONE)
		print_row(pin, name, "%s through %s, %s",
			  spec->type == OUTPUT_GPIO ? describe_line(spec->chip, spec->name).text
						    : spec->name,
			  via, sense);
	else
		print_row(pin, name, "%s",
			  channel == CONTRAST ? "the wiper of a 10 kΩ potentiometer"
					      : "ground (always lit)");
}

static void print_cathodes(const struct config *config, int first_pin)
{
	static const char *const cathodes[COLORS] = { "red", "green", "blue" };

	if (config->profile.colors < COLORS)
		print_output(config, RED, first_pin, "LED-");
	else
		for (int color = 0; color < COLORS; color++)
			print_output(config, color, first_pin ? first_pin + color : 0,
				     cathodes[color]);
}

static void print_parallel_pins(const struct config *config)
{
	/* The 18 pins of a 40x4 are in another order. */
	bool numbered = geometry_controllers(&config->panel.geometry) == 1;
	bool is_oled = config->panel.controller.type->is_oled;

	print_row(numbered * 1, "VSS", "ground");
	print_row(numbered * 2, "VDD", "5 V, or 3.3 V for a panel that is made for it");
	if (!is_oled)
		print_output(config, CONTRAST, numbered * 3, "Vo");
	for (enum signal signal = RS; signal < SIGNALS; signal++)
		print_signal(&config->panel.wiring, signal, numbered);
	if (is_oled)
		return;
	print_row(numbered * 15, "LED+", "5 V, through a resistor unless the panel has one");
	print_cathodes(config, numbered * 16);
}

static void print_module_pins(const struct config *config)
{
	const struct controller_settings *controller = &config->panel.controller;
	bool on_header =
		host_board() != HOST_OTHER && equal(config->panel.wiring.i2c.path, "/dev/i2c-1");

	print_row(0, "GND", "ground");
	print_row(0, "VCC", "%s",
		  !controller->type->contrast_steps ? "3.3 V, or 5 V with a level shifter"
		  : controller->booster		    ? "3.3 V; for 5 V, set supply = 5"
						    : "5 V");
	print_row(0, "SDA", "the bus's SDA%s", on_header ? " (header pin 3)" : "");
	print_row(0, "SCL", "the bus's SCL%s", on_header ? " (header pin 5)" : "");
	if (config->outputs[RED].type != OUTPUT_NONE && config->outputs[RED].type != OUTPUT_CHIP)
		print_cathodes(config, 0);
}

static void print_keys(const struct input_settings *keys)
{
	const char *other_side = keys->active_low ? "ground" : "3.3 V";

	if (input_wired_keys(keys))
		puts("\n     Key    Goes to");
	for (int key = 0; key < INPUT_KEYS; key++)
		if (*keys->lines[key])
			print_row(0,
				  key == INPUT_CW    ? "knob A"
				  : key == INPUT_CCW ? "knob B"
						     : param_specs[P_KEY].words[key],
				  "%s, and closes to %s",
				  describe_line(keys->chip, keys->lines[key]).text, other_side);
	if (keys->plate_buttons)
		print_row(0, "board", "the plate's own buttons");
}

static void print_light_chip(const struct light_chip_settings *chip)
{
	for (int i = 0; i < LIGHT_CHIP_VARIANTS && chip->variants[i].type; i++)
		printf("%s%s at 0x%02x",
		       i ? ", or else " : "Light chip: ", light_chip_name(chip->variants[i].type),
		       chip->variants[i].address);
	if (chip->colors)
		putchar('\n');
}

static void print_cautions(const struct config *config)
{
	const struct model *model = config->model;
	const struct wiring *wiring = &config->panel.wiring;

	putchar('\n');
	if (wiring->type == BUS_BACKPACK || wiring->type == BUS_NATIVE_I2C)
		printf("Caution: a %s at 5 V pulls SDA and SCL towards 5 V. On a 3.3 V host, use a level shifter.\n",
		       wiring->type == BUS_BACKPACK ? "backpack" : "module");
	else if (config->panel.controller.type->is_oled)
		puts("Caution: this controller asks for 90 % of its supply as high. At 5 V, use a level shifter.");
	else if (model->needs_level_shifter)
		puts("Caution: this panel asks for 3.5 V as high, more than a 3.3 V pin gives. Use a level shifter.");
	if (model->caution == OLD_NEEDS_5_V)
		puts("Caution: v4 and older need 5 V. Only v5 also runs on 3.3 V.");
	else if (model->caution == MAY_PULL_TO_5_V)
		puts("Caution: one of these is reported to lift SDA and SCL to 5 V even from 3.3 V. Measure first.");
	else if (model->caution == WEAK_ACKNOWLEDGE)
		puts("Caution: a Raspberry Pi's pull-ups may be too strong for its acknowledge. If it does not answer, add a repeater.");
	if (wiring->type == BUS_GPIO && wiring->read)
		puts("Caution: with read = yes a 5 V panel drives 5 V into the host. Use a 3.3 V panel or level shifters.");
	else if (wiring->type == BUS_GPIO)
		puts("R/W has to stay low: a 5 V panel that is read drives 5 V into the host.");
	if (*model->backlight)
		printf("The backlight takes %s: never feed it from a GPIO pin.\n",
		       model->backlight);
}

void print_wiring(const struct config *config)
{
	const struct wiring *wiring = &config->panel.wiring;
	const struct controller *controller = config->panel.controller.type;

	printf("%s: %dx%d, ", config->model->name, config->model->cols, config->model->rows);
	if (controller != &hd44780)
		printf("%s, ", controller->name);
	printf("ROM %s, ", rom_names[config->rom]);
	if (!controller->i2c_address)
		printf("%d-bit, ", wiring->eight_bit ? 8 : 4);
	fputs(bus_kind_of(wiring->type)->name, stdout);
	if (*wiring->i2c.path && wiring->type != BUS_SIMULATOR)
		printf(" at 0x%02x on %s", wiring->i2c.address, wiring->i2c.path);
	putchar('\n');
	print_light_chip(&config->panel.light_chip);
	printf("\nPin  Signal Goes to\n");
	if (controller->i2c_address)
		print_module_pins(config);
	else
		print_parallel_pins(config);
	print_keys(&config->keys);
	print_cautions(config);
}

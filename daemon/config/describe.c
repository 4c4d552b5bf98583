#include "config/describe.h"

#include <stdio.h>

#include "config/buses.h"
#include "hardware/host/raspberry_pi.h"

enum { RS_PIN = 4, DB0_PIN = 7 };

void print_models(void)
{
	for (const struct model *model = models; *model->name; model++) {
		if (*model->description)
			printf("%-18s %dx%d, %s%s%s\n", model->name, model->cols, model->rows,
			       model->description, model->address ? "; I2C, " : "",
			       model->address ? model->controller : "");
		else if (model->split)
			printf("%-18s the usual kind, driven as two halves\n", model->name);
		else
			printf("%s\n", model->name);
	}
}

void print_row(int pin, const char *signal, const char *place)
{
	/* With that precision, a 0 has no digit. */
	puts(text_of("%3.0d  %-6s %s", pin, signal, place).text);
}

struct text describe_header_pin(int gpio)
{
	return pi_header_pin(gpio) ? text_of("header pin %d", pi_header_pin(gpio))
				   : text_of("not on the header");
}

/* The header is a Raspberry Pi's, so it is left out on a board that is known to be another. */
struct text describe_line(struct description *description, const char *chip, const char *line)
{
	struct gpio_chips *chips = &description->chips;
	int gpio = host_board(chips) == HOST_OTHER ? -1 : gpio_pi_number(chips, chip, line);
	struct text name = *chip && *line && !strchr(line, ':') ? text_of("%s of %s", line, chip)
								: text_of("%s", line);
	struct text number = pi_pin_parse(line).numbering == PI_GPIO ? (struct text){ "" }
								     : text_of("GPIO%d, ", gpio);

	if (gpio < 0 || !*line)
		return name;
	return text_of("%s (%s%s)", name.text, number.text, describe_header_pin(gpio).text);
}

static void print_signal(enum signal signal, bool numbered, const char *place)
{
	static const char names[SIGNALS][4] = { "RS",  "R/W", "E",   "E2",  "DB0", "DB1",
						"DB2", "DB3", "DB4", "DB5", "DB6", "DB7" };
	int pin = !numbered ? 0 : signal < DB0 ? RS_PIN + (int)signal : DB0_PIN + (int)signal - DB0;

	if (*place || signal != E2)
		print_row(pin, names[signal],
			  *place	 ? place
			  : signal == RW ? "ground"
					 : "not connected");
}

static struct text describe_output(struct description *description, enum channel channel)
{
	const struct config *config = description->config;
	const struct output_spec *spec = &config->outputs[channel];
	const char *sense = spec->active_low ? "active low" : "active high";
	const char *via = channel == CONTRAST ? "an RC filter" : "a transistor";

	if (spec->type == OUTPUT_NONE)
		return text_of(channel == CONTRAST ? "the wiper of a 10 kΩ potentiometer"
						   : "ground (always lit)");
	if (spec->type == OUTPUT_CHIP)
		return text_of("the light chip");
	if (spec->type == OUTPUT_PORT)
		return text_of("port bit %d, %s",
			       __builtin_ctz(config->panel.wiring.backpack.lights[channel]), sense);
	if (spec->type == OUTPUT_PWM)
		return text_of("%s channel %d through %s, %s", spec->name, spec->number, via,
			       sense);
	return text_of("%s through %s, %s",
		       spec->type == OUTPUT_GPIO
			       ? describe_line(description, spec->chip, spec->name).text
			       : spec->name,
		       via, sense);
}

void print_cathodes(struct description *description, int first_pin)
{
	static const char *const cathodes[COLORS] = { "red", "green", "blue" };

	if (description->config->profile.colors < COLORS)
		print_row(first_pin, "LED-", describe_output(description, RED).text);
	else
		for (int color = 0; color < COLORS; color++)
			print_row(first_pin ? first_pin + color : 0, cathodes[color],
				  describe_output(description, color).text);
}

static void print_parallel_pins(struct description *description)
{
	const struct config *config = description->config;
	/* The 18 pins of a 40x4 are in another order. */
	bool numbered = geometry_controllers(&config->panel.geometry) == 1;
	bool is_oled = config->panel.controller.type->is_oled;

	print_row(numbered * 1, "VSS", "ground");
	print_row(numbered * 2, "VDD", "5 V, or 3.3 V for a panel that is made for it");
	if (!is_oled)
		print_row(numbered * 3, "Vo", describe_output(description, CONTRAST).text);
	for (enum signal signal = RS; signal < SIGNALS; signal++)
		print_signal(signal, numbered,
			     config->bus->describe_signal(description, signal).text);
	if (is_oled)
		return;
	print_row(numbered * 15, "LED+", "5 V, through a resistor unless the panel has one");
	print_cathodes(description, numbered * 16);
}

static void print_keys(struct description *description)
{
	const struct input_settings *keys = &description->config->keys;
	const char *other_side = keys->active_low ? "ground" : "3.3 V";

	if (input_own_keys(keys))
		puts("\n     Key    Goes to");
	for (int key = 0; key < INPUT_KEYS; key++)
		if (*keys->lines[key])
			print_row(0,
				  key == INPUT_CW    ? "knob A"
				  : key == INPUT_CCW ? "knob B"
						     : param_specs[P_KEY].words[key],
				  text_of("%s, and closes to %s",
					  describe_line(description, keys->chip, keys->lines[key])
						  .text,
					  other_side)
					  .text);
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

void print_wiring(const struct config *config)
{
	const struct wiring *wiring = &config->panel.wiring;
	const struct controller *controller = config->panel.controller.type;
	const struct bus_config *bus = config->bus;
	struct description description = { config };

	printf("%s: %dx%d, ", config->model->name, config->model->cols, config->model->rows);
	if (controller != &hd44780)
		printf("%s, ", controller->name);
	printf("ROM %s, ", rom_names[config->rom]);
	if (bus->describe_signal)
		printf("%d-bit, ", wiring->eight_bit ? 8 : 4);
	fputs(bus_kind_of(wiring->type)->name, stdout);
	if (bus->print_place && wiring->type != BUS_SIMULATOR)
		bus->print_place(wiring);
	putchar('\n');
	print_light_chip(&config->panel.light_chip);
	printf("\nPin  Signal Goes to\n");
	if (bus->print_pins)
		bus->print_pins(&description);
	if (bus->describe_signal)
		print_parallel_pins(&description);
	print_keys(&description);
	putchar('\n');
	bus->print_cautions(config);
	if (*config->model->caution)
		printf("Caution: %s\n", config->model->caution);
	if (*config->model->backlight)
		printf("The backlight takes %s: never feed it from a GPIO pin.\n",
		       config->model->backlight);
	gpio_chips_free(&description.chips);
}

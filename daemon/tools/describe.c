#include <stdio.h>

#include "tools/tools.h"
#include "util/utf8.h"

enum { RS_PIN = 4, DB0_PIN = 7 };

void print_models(void)
{
	for (const struct model *model = models; *model->name; model++) {
		if (*model->description)
			printf("%-18s %dx%d, %s\n", model->name, model->cols, model->rows,
			       model->description);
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

static void print_signal(const struct wiring *wiring, enum signal signal, bool numbered)
{
	static const char names[SIGNALS][4] = { "RS",  "R/W", "E",   "E2",  "DB0", "DB1",
						"DB2", "DB3", "DB4", "DB5", "DB6", "DB7" };
	int pin = !numbered ? 0 : signal < DB0 ? RS_PIN + (int)signal : DB0_PIN + (int)signal - DB0;
	const char *line = wiring->gpio.lines[signal];

	if (wiring->i2c.pins[signal])
		print_row(pin, names[signal], "port bit %d",
			  __builtin_ctz(wiring->i2c.pins[signal]));
	else if (*line)
		print_row(pin, names[signal], "%s%s%s", line, *wiring->gpio.chip ? " of " : "",
			  wiring->gpio.chip);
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
			  __builtin_ctz(config->panel.wiring.i2c.lights[channel]), sense);
	else if (spec->type == OUTPUT_PWM)
		print_row(pin, name, "%s channel %d through %s, %s", spec->name, spec->number, via,
			  sense);
	else if (spec->type != OUTPUT_NONE)
		print_row(pin, name, "%s through %s, %s", spec->name, via, sense);
	else
		print_row(pin, name, "%s",
			  channel == CONTRAST ? "the wiper of a 10 kΩ potentiometer"
					      : "ground (always lit)");
}

static void print_cautions(const struct config *config)
{
	const struct model *model = config->model;
	const struct wiring *wiring = &config->panel.wiring;

	putchar('\n');
	if (wiring->type == BUS_I2C)
		puts("Caution: a backpack at 5 V pulls SDA and SCL towards 5 V. On a 3.3 V host, use a level shifter.");
	else if (model->needs_level_shifter)
		puts("Caution: this panel asks for 3.5 V as high, more than a 3.3 V pin gives. Use a level shifter.");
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
	static const char *const cathodes[COLORS] = { "red", "green", "blue" };
	const struct wiring *wiring = &config->panel.wiring;
	/* The 18 pins of a 40x4 are in another order. */
	bool numbered = geometry_controllers(&config->panel.geometry) == 1;

	printf("%s: %dx%d, ROM %s, %d-bit, %s", config->model->name, config->model->cols,
	       config->model->rows, rom_names[config->rom], wiring->eight_bit ? 8 : 4,
	       bus_kind_of(wiring->type)->name);
	if (wiring->type == BUS_I2C)
		printf(" at 0x%02x on %s", wiring->i2c.address, wiring->i2c.path);
	printf("\n\nPin  Signal Goes to\n");
	print_row(numbered * 1, "VSS", "ground");
	print_row(numbered * 2, "VDD", "5 V, or 3.3 V for a panel that is made for it");
	print_output(config, CONTRAST, numbered * 3, "Vo");
	for (enum signal signal = RS; signal < SIGNALS; signal++)
		print_signal(wiring, signal, numbered);
	print_row(numbered * 15, "LED+", "5 V, through a resistor unless the panel has one");
	for (int color = 0; color < MAX(config->profile.colors, 1); color++)
		print_output(config, color, numbered * (16 + color),
			     config->profile.colors > 1 ? cathodes[color] : "LED-");
	print_cautions(config);
}

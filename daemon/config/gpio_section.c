/* [gpio] */
#include <stdio.h>

#include "config/sections.h"

static void load_gpio(struct loader *loader)
{
	static const enum key required[] = { GPIO_RS, GPIO_E, GPIO_DATA };
	struct gpio_wiring *gpio = &loader->config->panel.wiring.gpio;
	bool has_data_keys = has_any_key(loader->entries, SECTION_GPIO, GPIO_D0);
	struct given_pins pins;
	bool needs_lines =
		!loader->source->simulate &&
		(!loader->wiring_is_unknown || has_any_key(loader->entries, SECTION_GPIO, GPIO_RS));

	for (size_t i = 0; i < COUNT(required) && needs_lines; i++)
		if (!loader->entries->values[required[i]] &&
		    !(required[i] == GPIO_DATA && has_data_keys))
			mistake(loader->entries, required[i],
				"[gpio] needs this key; for a backpack, give [i2c] an address instead");
	copy_string(gpio->chip, sizeof gpio->chip, loader->gpio_chip);
	collect_pins(loader, GPIO_RS, &pins);
	for (int signal = RS; signal < SIGNALS; signal++)
		if (pins.of[signal].text)
			claim_line(loader, pins.of[signal].key, pins.of[signal].text,
				   gpio->lines[signal]);
	check_reading_and_enables(loader, GPIO_RS, &pins, pins.of[RW].text);
}

static struct text describe_signal(struct description *description, enum signal signal)
{
	const struct gpio_wiring *gpio = &description->config->panel.wiring.gpio;

	return describe_line(description, gpio->chip, gpio->lines[signal]);
}

static void print_cautions(const struct config *config)
{
	if (config->panel.controller.type->is_oled)
		puts("Caution: this controller asks for 90 % of its supply as high. At 5 V, use a level shifter.");
	else if (config->model->needs_level_shifter)
		puts("Caution: this panel asks for 3.5 V as high, more than a 3.3 V pin gives. Use a level shifter.");
	if (config->panel.wiring.read)
		puts("Caution: with read = yes a 5 V panel drives 5 V into the host. Use a 3.3 V panel or level shifters.");
	else
		puts("R/W has to stay low: a 5 V panel that is read drives 5 V into the host.");
}

const struct bus_config gpio_config = {
	.type = BUS_GPIO,
	.section = SECTION_GPIO,
	.route = "GPIO lines",
	.ports = PORT_PARALLEL,
	.load = load_gpio,
	.describe_signal = describe_signal,
	.print_cautions = print_cautions,
};

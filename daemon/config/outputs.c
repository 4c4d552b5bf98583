/* What drives a colour of the backlight, or the contrast. */
#include <stdio.h>
#include <strings.h>

#include "config/sections.h"
#include "hardware/host/raspberry_pi.h"
#include "util/parse.h"

/* High enough for a small RC filter to smooth. */
enum { FILTERED_FREQUENCY = 20000 };

const char *after_prefix(const char *text, const char *prefix)
{
	size_t length = strlen(prefix);

	if (strncasecmp(text, prefix, length) != 0)
		return NULL;
	text += length + strspn(text + length, " ");
	return *text == ':' ? text + 1 + strspn(text + 1, " ") : NULL;
}

static const char *after_word(const char *text, const char *word)
{
	return text + (strncasecmp(text, word, strlen(word)) == 0 ? strlen(word) : 0);
}

/* Without the overlay for the header's PWM, the fan's can be chip 0 of a Pi 5. */
static void warn_of_fan(struct loader *loader, enum key key, const char *chip)
{
	char device[GPIO_NAME_SIZE];

	if (!pwm_device_name(chip, device, sizeof device))
		copy_string(device, sizeof device, chip);
	if (strcasecmp(device, PI_5_FAN_PWM) == 0)
		warning(loader->entries, key,
			"%s drives the Raspberry Pi 5's fan; for GPIO12, add dtoverlay=pwm,pin=12,func=4 to config.txt, and write pwm:" PI_5_HEADER_PWM
			"/0",
			chip);
}

/* "0/1", "pwmchip0/pwm1", or with the device's name, "fe20c000.pwm/1". */
static bool load_pwm(struct loader *loader, enum key key, const char *text,
		     struct output_spec *spec)
{
	const char *slash = strchr(text, '/');
	char chip[GPIO_NAME_SIZE];
	int number;

	if (!slash || slash == text || (size_t)(slash - text) >= sizeof chip ||
	    !parse_integer(after_word(slash + 1, "pwm"), 0, INT16_MAX, &spec->number))
		return false;
	copy_string(chip, (size_t)(slash - text) + 1, text);
	if (parse_integer(after_word(chip, "pwmchip"), 0, INT16_MAX, &number))
		snprintf(spec->name, sizeof spec->name, "pwmchip%d", number);
	else if (*chip != '-' && *chip != '.' && after_word(chip, "pwmchip") == chip)
		copy_string(spec->name, sizeof spec->name, chip);
	else
		return false;
	spec->type = OUTPUT_PWM;
	claim_pin(loader, key, "PWM",
		  text_of("%s/%d", after_word(spec->name, "pwmchip"), spec->number).text);
	warn_of_fan(loader, key, spec->name);
	return true;
}

static bool is_named_three_times(const struct entries *entries)
{
	char *const *values = entries->values + BACKLIGHT_RED;

	return values[RED] && values[GREEN] && values[BLUE] && equal(values[RED], values[GREEN]) &&
	       equal(values[RED], values[BLUE]);
}

static bool load_led(struct loader *loader, enum key key, const char *name,
		     struct output_spec *spec)
{
	if (!*name || strchr(name, '/') || !copy_string(spec->name, sizeof spec->name, name))
		return false;
	spec->type = OUTPUT_LED;
	spec->multicolor =
		key == BACKLIGHT_OUTPUT ? led_is_rgb(name) : is_named_three_times(loader->entries);
	if (!spec->multicolor)
		claim_pin(loader, key, "the LED", name);
	return true;
}

static void load_port(struct loader *loader, enum key key, const char *bit, enum channel color)
{
	loader->config->outputs[color].type = OUTPUT_PORT;
	if (loader->board)
		loader->config->panel.wiring.backpack.lights[color] =
			claim_port_bit(loader, key, bit);
	else
		mistake(loader->entries, key,
			"port: is a bit of an I2C backpack, and this panel has none; use gpio:, pwm: or led:");
}

void load_output(struct loader *loader, enum key key, enum channel channel)
{
	struct output_spec *spec = &loader->config->outputs[channel];
	const char *text = loader->entries->values[key], *rest;

	if ((rest = after_prefix(text, "gpio"))) {
		spec->type = OUTPUT_GPIO;
		copy_string(spec->chip, sizeof spec->chip, loader->gpio_chip);
		claim_line(loader, key, rest, spec->name);
	} else if ((rest = after_prefix(text, "port"))) {
		load_port(loader, key, rest, channel);
	} else if (pi_pin_parse(text).numbering != PI_NOT_NUMBERED) {
		mistake(loader->entries, key, "give gpio:LINE for a line; write %s = gpio:%.40s",
			key_specs[key].name, text);
	} else if (!((rest = after_prefix(text, "pwm")) && load_pwm(loader, key, rest, spec)) &&
		   !((rest = after_prefix(text, "led")) && load_led(loader, key, rest, spec))) {
		wrong_value(loader->entries, key,
			    "gpio:LINE, pwm:CHIP/CHANNEL, led:NAME or port:BIT");
	}
}

static enum light_chip_type chip_value(struct entries *entries)
{
	const char *names[LIGHT_CHIP_TYPES + 1] = { 0 }, *text = entries->values[BACKLIGHT_CHIP];

	for (int type = 0; type < LIGHT_CHIP_TYPES; type++)
		names[type] = light_chip_name(type);
	if (strcasecmp(text, "pca9632") == 0)
		return PCA9633;
	return is_off(text) ? NO_LIGHT_CHIP
			    : word_value(entries, BACKLIGHT_CHIP, names, NO_LIGHT_CHIP);
}

static bool may_be_at(const struct light_chip_settings *settings, int address)
{
	for (int i = 0; i < LIGHT_CHIP_VARIANTS; i++)
		if (address && settings->variants[i].address == address)
			return true;
	return false;
}

static bool is_light_chip_address(int address)
{
	for (int type = 0; type < LIGHT_CHIP_TYPES; type++) {
		struct light_chip_settings usual = light_chip_usual_settings(type);

		if (may_be_at(&usual, address))
			return true;
	}
	return false;
}

/* Keeps only the module's revision that has this chip or this address, or else its first one. */
static struct light_chip_variant *keep_variant(struct light_chip_settings *settings,
					       enum light_chip_type type, int address)
{
	struct light_chip_variant kept = settings->variants[0];

	for (int i = 0; i < LIGHT_CHIP_VARIANTS; i++)
		if (type ? settings->variants[i].type == type
			 : settings->variants[i].address == address)
			kept = settings->variants[i];
	memset(settings->variants, 0, sizeof settings->variants);
	settings->variants[0] = kept;
	return settings->variants;
}

int load_light_chip(struct loader *loader)
{
	struct entries *entries = loader->entries;
	struct panel_settings *panel = &loader->config->panel;
	struct light_chip_settings *settings = &panel->light_chip;

	if (module_of(loader))
		*settings = module_of(loader)->light_chip;
	if (entries->values[BACKLIGHT_CHIP]) {
		enum light_chip_type type = chip_value(entries);

		if (!type || keep_variant(settings, type, 0)->type != type)
			*settings = light_chip_usual_settings(type);
	}
	if (entries->values[BACKLIGHT_ADDRESS] && settings->colors) {
		int address = address_value(entries, BACKLIGHT_ADDRESS, is_light_chip_address);

		keep_variant(settings, NO_LIGHT_CHIP, address)->address = (uint8_t)address;
	} else if (entries->values[BACKLIGHT_ADDRESS] && !entries->values[BACKLIGHT_CHIP]) {
		mistake(entries, BACKLIGHT_ADDRESS,
			"this is a light chip's address; give chip too, or move it to [i2c] if it is the panel's");
	}
	if (settings->colors && loader->config->bus->section != SECTION_I2C &&
	    !loader->source->simulate)
		mistake(entries, BACKLIGHT_CHIP,
			"a light chip shares the panel's I2C bus, and this panel is on %s; give output instead",
			loader->config->bus->route);
	else if (may_be_at(settings, panel->wiring.i2c.address))
		mistake(entries,
			entries->values[BACKLIGHT_ADDRESS] ? BACKLIGHT_ADDRESS : I2C_ADDRESS,
			"the panel and its light chip cannot both be at 0x%02x; correct or remove this line",
			panel->wiring.i2c.address);
	for (int color = 0; color < settings->colors; color++)
		loader->config->outputs[color].type = OUTPUT_CHIP;
	return settings->colors;
}

static double default_contrast(const struct loader *loader)
{
	const struct controller *controller = loader->config->panel.controller.type;

	if (module_of(loader) && module_of(loader)->contrast)
		return module_of(loader)->contrast;
	return controller->contrast_steps ? controller->default_contrast : 50;
}

void load_contrast(struct loader *loader)
{
	struct entries *entries = loader->entries;
	struct config *config = loader->config;
	const struct controller *controller = config->panel.controller.type;
	struct output_spec *spec = &config->outputs[CONTRAST];
	const char *text = entries->values[CONTRAST_OUTPUT], *rest;
	bool has_output = text && !is_off(text);

	if (has_output && controller->contrast_steps)
		mistake(entries, CONTRAST_OUTPUT,
			"the %s sets its own contrast; remove this line, and give only level",
			controller->name);
	else if (has_output && !((rest = after_prefix(text, "pwm")) &&
				 load_pwm(loader, CONTRAST_OUTPUT, rest, spec)))
		wrong_value(entries, CONTRAST_OUTPUT, "pwm:CHIP/CHANNEL");
	spec->frequency = (int)number_value(entries, CONTRAST_FREQUENCY,
					    (struct range){ 1, 1e6, "Hz" }, FILTERED_FREQUENCY);
	spec->active_low = boolean_value(entries, CONTRAST_ACTIVE_LOW, false);
	config->contrast = number_value(entries, CONTRAST_LEVEL, PERCENT, default_contrast(loader));
	config->profile.has_contrast = spec->type == OUTPUT_PWM || controller->contrast_steps ||
				       (loader->source->simulate && !text);
	if (entries->values[CONTRAST_LEVEL] && !text && !config->profile.has_contrast)
		warning(entries, CONTRAST_LEVEL, "this has no effect without output; %s",
			controller->i2c_address || controller->is_oled
				? "this panel's contrast is fixed"
				: "turn the contrast screw instead");
}

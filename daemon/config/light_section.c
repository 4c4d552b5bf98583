/* [backlight] and [contrast] */
#include <math.h>
#include <stdio.h>
#include <strings.h>

#include "config/sections.h"
#include "util/parse.h"

enum { GPIO_FREQUENCY = 200, HIGHEST_GPIO_FREQUENCY = 5000, PWM_FREQUENCY = 1000 };
/* High enough for a small RC filter to smooth. */
enum { FILTERED_FREQUENCY = 20000 };

#define PERCENT ((struct range){ 0, 100, "%" })

static const char *after_prefix(const char *text, const char *prefix)
{
	size_t length = strlen(prefix);

	if (strncasecmp(text, prefix, length) != 0)
		return NULL;
	text += length + strspn(text + length, " ");
	return *text == ':' ? text + 1 + strspn(text + 1, " ") : NULL;
}

/* "0/1" or "pwmchip0/pwm1". */
static bool load_pwm(struct loader *loader, enum key key, const char *text,
		     struct output_spec *spec)
{
	char chip[GPIO_NAME_SIZE], *channel;
	int number;

	copy_string(chip, sizeof chip, text + (strncasecmp(text, "pwmchip", 7) == 0 ? 7 : 0));
	if (!(channel = strchr(chip, '/')))
		return false;
	*channel++ = '\0';
	if (!parse_integer(chip, 0, INT16_MAX, &number) ||
	    !parse_integer(channel + (strncasecmp(channel, "pwm", 3) == 0 ? 3 : 0), 0, INT16_MAX,
			   &spec->number))
		return false;
	spec->type = OUTPUT_PWM;
	snprintf(spec->name, sizeof spec->name, "pwmchip%d", number);
	snprintf(chip, sizeof chip, "%d/%d", number, spec->number);
	claim_pin(loader, key, "PWM", chip);
	return true;
}

static bool is_one_multicolor_led(const struct entries *entries)
{
	char *const *values = entries->values + BACKLIGHT_RED;

	return values[RED] && values[GREEN] && values[BLUE] && equal(values[RED], values[GREEN]) &&
	       equal(values[RED], values[BLUE]);
}

static bool load_led(struct loader *loader, enum key key, const char *name,
		     struct output_spec *spec)
{
	spec->type = OUTPUT_LED;
	spec->multicolor = is_one_multicolor_led(loader->entries);
	if (!spec->multicolor)
		claim_pin(loader, key, "the LED", name);
	return *name && !strchr(name, '/') && copy_string(spec->name, sizeof spec->name, name);
}

static void load_port(struct loader *loader, enum key key, const char *bit, enum channel color)
{
	loader->config->outputs[color].type = OUTPUT_PORT;
	if (loader->bus == BUS_I2C)
		loader->config->panel.wiring.i2c.lights[color] = claim_port_bit(loader, key, bit);
	else
		mistake(loader->entries, key,
			"port: is a bit of an I2C backpack, and this panel has none; use gpio:, pwm: or led:");
}

static void load_output(struct loader *loader, enum key key, enum channel color)
{
	struct output_spec *spec = &loader->config->outputs[color];
	const char *text = loader->entries->values[key], *rest;

	if ((rest = after_prefix(text, "gpio"))) {
		spec->type = OUTPUT_GPIO;
		copy_string(spec->chip, sizeof spec->chip, loader->config->panel.wiring.gpio.chip);
		claim_line(loader, key, rest, spec->name);
	} else if ((rest = after_prefix(text, "port"))) {
		load_port(loader, key, rest, color);
	} else if (!((rest = after_prefix(text, "pwm")) && load_pwm(loader, key, rest, spec)) &&
		   !((rest = after_prefix(text, "led")) && load_led(loader, key, rest, spec))) {
		mistake(loader->entries, key,
			"\"%.60s\" will not do; give gpio:LINE, pwm:CHIP/CHANNEL, led:NAME or port:BIT",
			text);
	}
}

/* These return how many colours there are. */
static int load_colors(struct loader *loader)
{
	struct entries *entries = loader->entries;

	if (entries->values[BACKLIGHT_OUTPUT])
		mistake(entries, BACKLIGHT_OUTPUT, "give either output, or red, green and blue");
	for (enum channel color = RED; color < COLORS; color++) {
		if (entries->values[BACKLIGHT_RED + color])
			load_output(loader, BACKLIGHT_RED + color, color);
		else
			mistake(entries, BACKLIGHT_RED + color,
				"an RGB light needs red, green and blue; for one colour, give output");
	}
	return COLORS;
}

static int take_board_light(struct loader *loader)
{
	struct i2c_wiring *i2c = &loader->config->panel.wiring.i2c;
	const int *bits = loader->board->lights;
	int colors = 0;

	for (; colors < COLORS && bits[colors] != NOT_WIRED; colors++)
		if (port_pins_in_use(i2c) & BIT(bits[colors]))
			return 0;
	for (int color = 0; color < colors; color++) {
		loader->config->outputs[color].type = OUTPUT_PORT;
		i2c->lights[color] = (uint16_t)BIT(bits[color]);
	}
	return colors;
}

static int load_outputs(struct loader *loader)
{
	char *const *values = loader->entries->values;
	const struct model *model = loader->config->model;

	if (values[BACKLIGHT_RED] || values[BACKLIGHT_GREEN] || values[BACKLIGHT_BLUE])
		return load_colors(loader);
	if (values[BACKLIGHT_OUTPUT] && is_off(values[BACKLIGHT_OUTPUT]))
		return 0;
	if (values[BACKLIGHT_OUTPUT]) {
		load_output(loader, BACKLIGHT_OUTPUT, RED);
		return 1;
	}
	if (loader->bus == BUS_I2C)
		return take_board_light(loader);
	if (loader->source->simulate && model)
		return model->rgb || !*model->description ? COLORS : 1;
	return 0;
}

static void load_drive(struct loader *loader)
{
	struct entries *entries = loader->entries;
	struct i2c_wiring *i2c = &loader->config->panel.wiring.i2c;
	bool given = entries->values[BACKLIGHT_ACTIVE_LOW];
	bool active_low = boolean_value(entries, BACKLIGHT_ACTIVE_LOW, false), too_fast = false;
	int frequency = (int)ceil(
		number_value(entries, BACKLIGHT_FREQUENCY, (struct range){ 0, 1e6, "Hz" }, -1));

	for (int color = 0; color < COLORS; color++) {
		struct output_spec *spec = &loader->config->outputs[color];
		bool on_board = spec->type == OUTPUT_PORT && loader->board;

		if (spec->type == OUTPUT_NONE)
			continue;
		spec->active_low = on_board && !given ? loader->board->active_low : active_low;
		spec->frequency = frequency >= 0	      ? frequency
				  : spec->type == OUTPUT_GPIO ? GPIO_FREQUENCY
							      : PWM_FREQUENCY;
		i2c->active_low |= spec->active_low ? i2c->lights[color] : 0;
		too_fast |= spec->type == OUTPUT_GPIO && frequency > HIGHEST_GPIO_FREQUENCY;
	}
	if (too_fast)
		mistake(entries, BACKLIGHT_FREQUENCY,
			"gpio: outputs are dimmed in software, at %d Hz at most; lower it, or use pwm:",
			HIGHEST_GPIO_FREQUENCY);
}

/* A light that is dimmed from elsewhere may still get its current through the board's transistor.
 */
static void hold_board_light_on(struct loader *loader)
{
	struct i2c_wiring *i2c = &loader->config->panel.wiring.i2c;

	for (int color = 0; color < COLORS && loader->board->lights[color] != NOT_WIRED; color++)
		i2c->always_lit |=
			(uint16_t)(BIT(loader->board->lights[color]) & ~port_pins_in_use(i2c));
	i2c->active_low |= loader->board->active_low ? i2c->always_lit : 0;
}

static void load_balance(struct loader *loader)
{
	struct list list = list_value(loader->entries, BACKLIGHT_BALANCE);
	const struct model *model = loader->config->model;
	double *balance = loader->config->profile.balance;
	bool valid = list.count == COLORS;

	for (int color = 0; color < COLORS; color++) {
		balance[color] = model && model->rgb ? model->balance[color] : 100;
		valid = valid && parse_quantity(list.items[color], "%", &balance[color]) &&
			balance[color] >= 0 && balance[color] <= 100;
	}
	if (!valid && loader->entries->values[BACKLIGHT_BALANCE])
		mistake(loader->entries, BACKLIGHT_BALANCE,
			"give three numbers from 0 to 100, for red, green and blue");
}

static void load_setting(struct entries *entries, struct backlight *light)
{
	const char *color = entries->values[BACKLIGHT_COLOR];

	*light = (struct backlight){
		.on = boolean_value(entries, BACKLIGHT_ON, true),
		.brightness = number_value(entries, BACKLIGHT_BRIGHTNESS, PERCENT, 100),
		.color = WHITE,
		.period = SECOND,
	};
	if (color && !parse_color(color, &light->color))
		mistake(entries, BACKLIGHT_COLOR, "\"%.60s\" will not do; give " COLOR_FORMS,
			color);
}

static void load_contrast(struct loader *loader)
{
	struct entries *entries = loader->entries;
	struct config *config = loader->config;
	struct output_spec *spec = &config->outputs[CONTRAST];
	const char *text = entries->values[CONTRAST_OUTPUT], *rest;

	if (text && !is_off(text) &&
	    !((rest = after_prefix(text, "pwm")) && load_pwm(loader, CONTRAST_OUTPUT, rest, spec)))
		mistake(entries, CONTRAST_OUTPUT, "\"%.60s\" will not do; give pwm:CHIP/CHANNEL",
			text);
	spec->frequency = (int)number_value(entries, CONTRAST_FREQUENCY,
					    (struct range){ 1, 1e6, "Hz" }, FILTERED_FREQUENCY);
	spec->active_low = boolean_value(entries, CONTRAST_ACTIVE_LOW, false);
	config->contrast = number_value(entries, CONTRAST_LEVEL, PERCENT, 50);
	config->profile.has_contrast =
		spec->type == OUTPUT_PWM || (loader->source->simulate && !text);
}

void load_light(struct loader *loader)
{
	struct entries *entries = loader->entries;
	struct config *config = loader->config;

	config->profile.colors = load_outputs(loader);
	config->profile.gamma =
		number_value(entries, BACKLIGHT_GAMMA, (struct range){ 0.1, 5, "" }, 2.2);
	config->profile.idle_off = interval_value(entries, BACKLIGHT_IDLE_OFF, NEVER);
	load_drive(loader);
	if (loader->board)
		hold_board_light_on(loader);
	load_balance(loader);
	load_setting(entries, &config->backlight);
	load_contrast(loader);
	if (loader->source->simulate)
		memset(config->outputs, 0, sizeof config->outputs);
}

/* [backlight] */
#include <math.h>

#include "config/sections.h"
#include "util/parse.h"

enum { GPIO_FREQUENCY = 200, HIGHEST_GPIO_FREQUENCY = 5000, PWM_FREQUENCY = 1000 };

/* This and the next three return how many colours the light has. */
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

int load_board_light(struct loader *loader)
{
	struct backpack_wiring *backpack = &loader->config->panel.wiring.backpack;
	const int *bits = loader->board->lights;
	int colors = 0;

	for (; colors < COLORS && bits[colors] != NOT_WIRED; colors++)
		if (port_pins_in_use(backpack) & BIT(bits[colors]))
			return 0;
	for (int color = 0; color < colors; color++) {
		loader->config->outputs[color].type = OUTPUT_PORT;
		backpack->lights[color] = (uint16_t)BIT(bits[color]);
	}
	return colors;
}

/* A multicolour LED that is named as the one output gives all three colours. */
static int load_single_output(struct loader *loader)
{
	struct output_spec *outputs = loader->config->outputs;

	load_output(loader, BACKLIGHT_OUTPUT, RED);
	if (!outputs[RED].multicolor)
		return 1;
	memcpy(&outputs[GREEN], &outputs[RED], sizeof *outputs);
	memcpy(&outputs[BLUE], &outputs[RED], sizeof *outputs);
	return COLORS;
}

static int load_outputs(struct loader *loader)
{
	char *const *values = loader->entries->values;
	const struct model *model = loader->config->model;
	bool has_colors =
		values[BACKLIGHT_RED] || values[BACKLIGHT_GREEN] || values[BACKLIGHT_BLUE];

	for (enum key key = BACKLIGHT_CHIP; key <= BACKLIGHT_ADDRESS; key++)
		if (values[key] && !is_off(values[key]) && (has_colors || values[BACKLIGHT_OUTPUT]))
			mistake(loader->entries, key,
				"give either a light chip or outputs; remove one of the two");
	if (has_colors)
		return load_colors(loader);
	if (values[BACKLIGHT_OUTPUT])
		return is_off(values[BACKLIGHT_OUTPUT]) ? 0 : load_single_output(loader);
	int colors = load_light_chip(loader);

	if (colors)
		return colors;
	if (loader->config->bus->load_light)
		return loader->config->bus->load_light(loader);
	if (loader->source->simulate && model && !module_of(loader))
		return model->rgb || !*model->description ? COLORS : 1;
	return 0;
}

static void load_drive(struct loader *loader)
{
	struct entries *entries = loader->entries;
	struct backpack_wiring *backpack = &loader->config->panel.wiring.backpack;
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
		if (spec->type == OUTPUT_PORT || !spec->frequency ||
		    (spec->type == OUTPUT_LED && led_is_switched(spec->name)))
			loader->config->profile.switched |= BIT(color);
		if (on_board && spec->active_low)
			backpack->active_low |= backpack->lights[color];
		too_fast |= spec->type == OUTPUT_GPIO && frequency > HIGHEST_GPIO_FREQUENCY;
	}
	if (loader->config->outputs[RED].type == OUTPUT_CHIP && active_low)
		mistake(entries, BACKLIGHT_ACTIVE_LOW,
			"a light chip has no polarity; remove this line");
	if (too_fast)
		mistake(entries, BACKLIGHT_FREQUENCY,
			"gpio: outputs are dimmed in software, at %d Hz at most; lower it, or use pwm:",
			HIGHEST_GPIO_FREQUENCY);
}

/* A light dimmed from elsewhere may still get its current through the board's transistor. */
static void hold_board_light_on(struct loader *loader)
{
	struct backpack_wiring *backpack = &loader->config->panel.wiring.backpack;

	for (int color = 0; color < COLORS && loader->board->lights[color] != NOT_WIRED; color++)
		backpack->always_lit |=
			(uint16_t)(BIT(loader->board->lights[color]) & ~port_pins_in_use(backpack));
	backpack->active_low |= loader->board->active_low ? backpack->always_lit : 0;
}

static void load_balance(struct loader *loader)
{
	struct list list = list_value(loader->entries, BACKLIGHT_BALANCE);
	const struct model *model = loader->config->model;
	double *balance = loader->config->profile.balance;
	bool valid = list.count == COLORS;

	for (int color = 0; color < COLORS; color++) {
		balance[color] = model && model->balance[color] ? model->balance[color] : 100;
		valid = valid && parse_quantity(list.items[color], "%", &balance[color]) &&
			balance[color] >= 0 && balance[color] <= 100;
	}
	if (!valid && loader->entries->values[BACKLIGHT_BALANCE])
		mistake(loader->entries, BACKLIGHT_BALANCE,
			"give three numbers from 0 to 100, for red, green and blue");
}

static void load_setting(struct entries *entries, struct config *config)
{
	struct backlight *light = &config->backlight;
	const char *color = entries->values[BACKLIGHT_COLOR];

	*light = (struct backlight){
		.on = boolean_value(entries, BACKLIGHT_ON, true),
		.brightness = number_value(entries, BACKLIGHT_BRIGHTNESS, PERCENT, 100),
		.color = WHITE,
		.period = SECOND,
	};
	if (color && !parse_color(color, &light->color))
		wrong_value(entries, BACKLIGHT_COLOR, COLOR_FORMS);
	const char *undimmed = light_shortfall(
		&config->profile, &(struct backlight_change){ SETS_BRIGHTNESS, *light });
	const char *uncolored =
		light_shortfall(&config->profile, &(struct backlight_change){ SETS_COLOR, *light });

	if (undimmed)
		warning(entries, BACKLIGHT_BRIGHTNESS, "%s", undimmed);
	if (uncolored)
		warning(entries, BACKLIGHT_COLOR, "%s", uncolored);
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
	load_setting(entries, config);
}

/* [keys] */
#include <ctype.h>

#include "config/sections.h"
#include "util/clock.h"
#include "util/parse.h"

/* Words such as "off" mean that there is no line, but "0" is an offset. */
static bool is_none(const char *text)
{
	return is_off(text) && !equal(text, "0");
}

static void load_knob(struct loader *loader, struct input_settings *keys)
{
	static const char *const steps[] = { "1", "2", "4", NULL };
	struct entries *entries = loader->entries;
	struct list list = pin_list_value(entries, KEYS_KNOB);

	keys->knob_steps = 1 << word_value(entries, KEYS_KNOB_STEPS, steps, 2);
	if (!entries->values[KEYS_KNOB] || is_none(entries->values[KEYS_KNOB]))
		return;
	if (list.count != 2) {
		mistake(entries, KEYS_KNOB,
			"give two lines, A and B (CLK and DT), as in knob = GPIO20, GPIO21; its switch goes under enter");
		return;
	}
	claim_line(loader, KEYS_KNOB, list.items[0], keys->lines[INPUT_CW]);
	claim_line(loader, KEYS_KNOB, list.items[1], keys->lines[INPUT_CCW]);
}

/* Other times are in seconds without a unit, but nobody means that by "debounce = 20". */
static int64_t load_debounce(struct entries *entries)
{
	const char *text = entries->values[KEYS_DEBOUNCE];
	double number, seconds = 0.01;

	if (text && is_off(text))
		return 0;
	if (text && parse_number(text, &number))
		seconds = number >= 1 ? number / 1000 : -1;
	else if (text && !parse_duration(text, &seconds))
		seconds = -1;
	if (seconds < 0 || seconds > 0.5)
		wrong_value(entries, KEYS_DEBOUNCE, "a time from 0ms to 500ms");
	return from_seconds(CLAMP(seconds, 0, 1));
}

static void load_plate(struct loader *loader, struct input_settings *keys)
{
	const struct wiring *wiring = &loader->config->panel.wiring;

	if (!boolean_value(loader->entries, KEYS_BOARD, false) || loader->source->simulate)
		return;
	if (!loader->board || !loader->board->buttons) {
		mistake(loader->entries, KEYS_BOARD,
			"only the Adafruit plate has buttons of its own; set board = adafruit-plate under [i2c], or name a line for each key");
		return;
	}
	memcpy(&keys->plate, &wiring->i2c, sizeof keys->plate);
	keys->plate.is_shared = true;
	keys->plate_buttons = (uint8_t)wiring->backpack.buttons;
}

/* Adafruit's library numbers them from 0 to 4. With chip, such a number is a GPIO line. */
static bool is_plate_button(const struct loader *loader, const char *line)
{
	int bit;

	return loader->board && loader->board->buttons && !*loader->gpio_chip &&
	       parse_integer(line, 0, 4, &bit);
}

/* Beside a panel that is not serial, serial:3 is a line of a GPIO chip with that label. */
static bool is_serial_key(const struct loader *loader, const char *line)
{
	const char *key = after_prefix(line, "serial");

	return key && (loader->config->panel.controller.type->protocol ||
		       (isalpha((unsigned char)*key) && !key[1]));
}

void load_keys(struct loader *loader)
{
	struct entries *entries = loader->entries;
	struct input_settings *keys = &loader->config->keys;

	copy_string(keys->chip, sizeof keys->chip, loader->gpio_chip);
	for (int key = 0; key < INPUT_CW; key++) {
		const char *line = entries->values[KEYS_UP + key];

		if (line && is_plate_button(loader, line))
			mistake(entries, KEYS_UP + key,
				"the plate's own buttons need no numbers; write board = yes under [keys] in place of these lines");
		else if (line && is_serial_key(loader, line))
			load_serial_key(loader, key, after_prefix(line, "serial"));
		else if (line && !is_none(line))
			claim_line(loader, KEYS_UP + key, line, keys->lines[key]);
	}
	load_knob(loader, keys);
	load_plate(loader, keys);
	keys->debounce = load_debounce(entries);
	keys->active_low = boolean_value(entries, KEYS_ACTIVE_LOW, true);
	keys->inject = boolean_value(entries, KEYS_INJECT, loader->source->simulate);
	if (loader->source->simulate) {
		memset(keys->lines, 0, sizeof keys->lines);
		keys->panel_keys = 0;
	}
}

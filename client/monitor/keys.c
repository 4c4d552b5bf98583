#include "monitor/keys.h"

#include <math.h>

#include "params.h"
#include "util/clock.h"
#include "util/color.h"
#include "util/parse.h"
#include "util/suggest.h"

static const struct section_spec sections[SECTION_COUNT] = {
	[SECTION_SCREEN] = { "screen", .named = true },
	[SECTION_VALUE] = { "value", .named = true },
	[SECTION_ACTION] = { "action", .named = true },
};

static const struct key_spec keys[MONITOR_KEY_COUNT] = {
	[SCREEN_ROW1] = { SECTION_SCREEN, "row1", VALUE_VERBATIM },
	[SCREEN_ROW2] = { SECTION_SCREEN, "row2", VALUE_VERBATIM },
	[SCREEN_ROW3] = { SECTION_SCREEN, "row3", VALUE_VERBATIM },
	[SCREEN_ROW4] = { SECTION_SCREEN, "row4", VALUE_VERBATIM },
	[SCREEN_WHEN] = { SECTION_SCREEN, "when" },
	[SCREEN_PRIORITY] = { SECTION_SCREEN, "priority" },
	[SCREEN_DURATION] = { SECTION_SCREEN, "duration" },
	[SCREEN_TTL] = { SECTION_SCREEN, "ttl" },
	[SCREEN_BOUND] = { SECTION_SCREEN, "bound" },
	[SCREEN_CURSOR] = { SECTION_SCREEN, "cursor" },
	[SCREEN_KEYS] = { SECTION_SCREEN, "keys" },
	[SCREEN_BACKLIGHT] = { SECTION_SCREEN, "backlight", VALUE_COLOR },
	[SCREEN_COLOR] = { SECTION_SCREEN, "color", VALUE_COLOR },
	[SCREEN_BRIGHTNESS] = { SECTION_SCREEN, "brightness" },
	[SCREEN_EFFECT] = { SECTION_SCREEN, "effect" },
	[SCREEN_PERIOD] = { SECTION_SCREEN, "period" },
	[SCREEN_FADE] = { SECTION_SCREEN, "fade" },

	[VALUE_FILE] = { SECTION_VALUE, "file" },
	[VALUE_COMMAND] = { SECTION_VALUE, "command", VALUE_VERBATIM },
	[VALUE_JSON] = { SECTION_VALUE, "json" },
	[VALUE_EVERY] = { SECTION_VALUE, "every" },
	[VALUE_TIMEOUT] = { SECTION_VALUE, "timeout" },
	[VALUE_SCALE] = { SECTION_VALUE, "scale" },
	[VALUE_MIN] = { SECTION_VALUE, "min" },
	[VALUE_MAX] = { SECTION_VALUE, "max" },

	[ACTION_LABEL] = { SECTION_ACTION, "label", VALUE_TEXT },
	[ACTION_COMMAND] = { SECTION_ACTION, "command", VALUE_VERBATIM },
	[ACTION_CONFIRM] = { SECTION_ACTION, "confirm" },
};

const struct config_syntax monitor_syntax = { sections, keys, SECTION_COUNT, MONITOR_KEY_COUNT };

static void add_word(cJSON *to, struct entries *entries, int key, enum param param)
{
	const char *const *words = param_specs[param].words;

	if (entries->values[key])
		cJSON_AddStringToObject(to, keys[key].name,
					words[word_value(entries, key, words, 0)]);
}

static void add_time(cJSON *to, struct entries *entries, int key, enum param param)
{
	const struct param_spec *spec = &param_specs[param];
	const char *text = entries->values[key];
	int word = text && spec->words ? parse_word(text, spec->words) : -1;
	int64_t time = word < 0 ? interval_value(entries, key, NEVER) : NEVER;

	if (word >= 0)
		cJSON_AddStringToObject(to, spec->name, spec->words[word]);
	else if (time != NEVER)
		cJSON_AddNumberToObject(to, spec->name,
					CLAMP(to_seconds(time), spec->min, spec->max));
}

static void add_cursor(cJSON *to, struct entries *entries)
{
	struct list list = list_value(entries, SCREEN_CURSOR);
	const char *const *styles = param_specs[P_STYLE].words;
	int style = list.count == 3 ? parse_word(list.items[2], styles) : 0, row, col;

	if (!entries->values[SCREEN_CURSOR] || is_off(entries->values[SCREEN_CURSOR]))
		return;
	if (list.count > 3 || style < 0 || !parse_integer(list.items[0], 1, MAX_ROWS, &row) ||
	    !parse_integer(list.items[1], 1, MAX_COLS, &col)) {
		mistake(entries, SCREEN_CURSOR,
			"give a row, a column and perhaps underline, block or both, as in 1, 5, block");
		return;
	}
	cJSON *cursor = cJSON_AddObjectToObject(to, "cursor");

	cJSON_AddNumberToObject(cursor, "row", row);
	cJSON_AddNumberToObject(cursor, "col", col);
	cJSON_AddStringToObject(cursor, "style", styles[style]);
}

static void add_keys(cJSON *to, struct entries *entries)
{
	const char *const *names = param_specs[P_KEY].words;
	struct list list = list_value(entries, SCREEN_KEYS);
	cJSON *taken = list.count ? cJSON_AddArrayToObject(to, "keys") : NULL;

	for (int i = 0; i < MIN(list.count, LIST_MAX); i++) {
		int key = parse_word(list.items[i], names);

		if (key < 0)
			mistake(entries, SCREEN_KEYS, "there is no key \"%s\"; give %s",
				list.items[i], list_words(names).text);
		else
			cJSON_AddItemToArray(taken, cJSON_CreateString(names[key]));
	}
}

static void add_color(cJSON *light, struct entries *entries, int key)
{
	struct color color;

	cJSON_DeleteItemFromObject(light, "color");
	if (parse_color(entries->values[key], &color))
		cJSON_AddStringToObject(light, "color", color_name(color).text);
	else
		mistake(entries, key, "\"%.60s\" will not do; give %s" COLOR_FORMS,
			entries->values[key], key == SCREEN_BACKLIGHT ? "on, off, " : "");
}

static void add_light(cJSON *to, struct entries *entries)
{
	const char *backlight = entries->values[SCREEN_BACKLIGHT];
	double brightness =
		number_value(entries, SCREEN_BRIGHTNESS, (struct range){ 0, 100, "%" }, NAN);
	cJSON *light = cJSON_CreateObject();
	bool on;

	if (backlight && parse_boolean(backlight, &on))
		cJSON_AddBoolToObject(light, "on", on);
	else if (backlight)
		add_color(light, entries, SCREEN_BACKLIGHT);
	if (entries->values[SCREEN_COLOR])
		add_color(light, entries, SCREEN_COLOR);
	if (!isnan(brightness))
		cJSON_AddNumberToObject(light, "brightness", brightness);
	add_word(light, entries, SCREEN_EFFECT, P_EFFECT);
	add_time(light, entries, SCREEN_PERIOD, P_PERIOD);
	add_time(light, entries, SCREEN_FADE, P_FADE);
	if (light->child)
		cJSON_AddItemToObject(to, "backlight", light);
	else
		cJSON_Delete(light);
}

cJSON *read_screen_properties(struct entries *entries)
{
	cJSON *properties = cJSON_CreateObject();

	cJSON_AddStringToObject(properties, "screen", entries->name);
	cJSON_AddTrueToObject(properties, "bound");
	if (!boolean_value(entries, SCREEN_BOUND, true))
		mistake(entries, SCREEN_BOUND,
			"the monitor's screens are always bound, so that none goes stale; remove the line");
	add_word(properties, entries, SCREEN_PRIORITY, P_PRIORITY);
	add_time(properties, entries, SCREEN_DURATION, P_DURATION);
	add_time(properties, entries, SCREEN_TTL, P_TTL);
	add_cursor(properties, entries);
	add_keys(properties, entries);
	add_light(properties, entries);
	return properties;
}

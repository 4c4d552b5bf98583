#include "monitor/keys.h"

#include "cli/values.h"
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
	[SCREEN_BOUND] = { SECTION_SCREEN, "bound" },
	[SCREEN_PRIORITY] = { SECTION_SCREEN, "priority" },
	[SCREEN_DURATION] = { SECTION_SCREEN, "duration" },
	[SCREEN_TTL] = { SECTION_SCREEN, "ttl" },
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
	[VALUE_FROM] = { SECTION_VALUE, "from" },
	[VALUE_JSON] = { SECTION_VALUE, "json" },
	[VALUE_MATCH] = { SECTION_VALUE, "match", VALUE_VERBATIM },
	[VALUE_EVERY] = { SECTION_VALUE, "every" },
	[VALUE_TIMEOUT] = { SECTION_VALUE, "timeout" },
	[VALUE_KEEP] = { SECTION_VALUE, "keep" },
	[VALUE_SCALE] = { SECTION_VALUE, "scale" },
	[VALUE_OFFSET] = { SECTION_VALUE, "offset" },
	[VALUE_VALID] = { SECTION_VALUE, "valid" },
	[VALUE_MIN] = { SECTION_VALUE, "min" },
	[VALUE_MAX] = { SECTION_VALUE, "max" },

	[ACTION_LABEL] = { SECTION_ACTION, "label", VALUE_TEXT },
	[ACTION_COMMAND] = { SECTION_ACTION, "command", VALUE_VERBATIM },
	[ACTION_CONFIRM] = { SECTION_ACTION, "confirm" },
	[ACTION_MENU] = { SECTION_ACTION, "menu", VALUE_TEXT },
	[ACTION_KEY] = { SECTION_ACTION, "key" },
	[ACTION_HOLD] = { SECTION_ACTION, "hold" },
	[ACTION_SCREEN] = { SECTION_ACTION, "screen" },
	[ACTION_WHEN] = { SECTION_ACTION, "when" },
	[ACTION_OTHERWISE] = { SECTION_ACTION, "otherwise", VALUE_VERBATIM },
};

const struct config_syntax monitor_syntax = { sections, keys, SECTION_COUNT, MONITOR_KEY_COUNT };

const char *required_text(struct entries *entries, int key)
{
	if (entries->values[key] && !*entries->values[key])
		mistake(entries, key, "the value is missing; give one, or remove the line");
	return entries->values[key];
}

/* Whether the daemon will take the value. A time near its range is brought into it. */
static bool check_value(enum param param, cJSON *value)
{
	const struct param_spec *spec = &param_specs[param];
	struct color color;
	bool valid = true;

	if (!param || !value || cJSON_IsNull(value))
		return param && value;
	if (cJSON_IsString(value) && spec->words)
		return parse_word(value->valuestring, spec->words) >= 0;
	if (cJSON_IsString(value))
		return param == P_COLOR && parse_color(value->valuestring, &color);
	if (spec->kind == KIND_TIME && value->valuedouble > 0)
		cJSON_SetNumberValue(value, CLAMP(value->valuedouble, spec->min, spec->max));
	if (cJSON_IsNumber(value))
		return spec->kind != KIND_WORD && value->valuedouble >= spec->min &&
		       value->valuedouble <= spec->max;
	for (cJSON *item = value->child; item; item = item->next)
		valid &= check_value(
			spec->members ? param_find(item->string, spec->members->allowed) : P_KEY,
			item);
	return valid && (param != P_CURSOR || json_member(value, "col"));
}

static struct word_list forms_of(enum param param)
{
	const struct param_spec *spec = &param_specs[param];
	struct word_list forms;

	if (spec->words && spec->kind != KIND_TIME)
		return list_words(spec->words);
	copy_string(
		forms.text, sizeof forms.text,
		param == P_CURSOR
			? "a row, a column and perhaps underline, block or both, as in 1, 5, block"
		: param == P_BACKLIGHT	? "on, off, " COLOR_FORMS
		: param == P_BRIGHTNESS ? "a number from 0 to 100"
					: value_forms(param));
	return forms;
}

cJSON *read_screen_properties(struct entries *entries)
{
	cJSON *properties = params_with("screen", entries->name);

	cJSON_AddTrueToObject(properties, "bound");
	if (!boolean_value(entries, SCREEN_BOUND, true))
		mistake(entries, SCREEN_BOUND,
			"the monitor's screens are always bound, so that none goes stale; remove the line");
	for (int key = SCREEN_PRIORITY; key <= SCREEN_FADE; key++) {
		enum param param = param_named(keys[key].name);
		const char *text = entries->values[key];
		bool may_be_off = param_specs[param].kind == KIND_TIME || param == P_CURSOR;

		if (!text || (may_be_off && is_off(text)))
			continue;
		cJSON *value = value_of(param, text);

		if (!check_value(param, value))
			mistake(entries, key, "\"%.60s\" will not do; give %s", text,
				forms_of(param).text);
		params_set(properties, param, value);
	}
	return params_gather_light(properties);
}

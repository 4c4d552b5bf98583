#include "cli/values.h"

#include <math.h>

#include "input/charset.h"
#include "util/color.h"
#include "util/parse.h"

#define LIST_SEPARATORS ",; \t\r\n[]\"'"

static const char *const nothing[] = { "off", "none", "null", "no", "false", "never", NULL };

cJSON *shortened_string(const char *text, size_t length)
{
	struct buffer converted = { 0 };

	charset_convert(text, false, &converted);
	while (length < converted.length && (converted.data[length] & 0xc0) == 0x80)
		length++;
	buffer_truncate(&converted, MIN(length, converted.length));
	cJSON *value = cJSON_CreateString(buffer_text(&converted));

	buffer_free(&converted);
	return value;
}

/* "up,down", "1 2 3" or "[1, 5, block]". */
static cJSON *list_of(const char *text)
{
	cJSON *list = cJSON_CreateArray();

	while (*(text += strspn(text, LIST_SEPARATORS))) {
		char *item = must(strndup(text, strcspn(text, LIST_SEPARATORS))), *end;
		double number = strtod(item, &end);

		cJSON_AddItemToArray(list, *end || !isfinite(number) ? cJSON_CreateString(item)
								     : cJSON_CreateNumber(number));
		text += strlen(item);
		free(item);
	}
	return list;
}

static cJSON *numbers_of(const char *text)
{
	cJSON *list = list_of(text);

	for (const cJSON *item = list->child; item; item = item->next) {
		if (!cJSON_IsNumber(item)) {
			cJSON_Delete(list);
			return NULL;
		}
	}
	return list;
}

/* An object from the values of its members in their order, as in ROW,COL,STYLE. */
static cJSON *object_of(const enum param *members, const char *text)
{
	cJSON *list = list_of(text), *object = cJSON_CreateObject();

	for (; *members && list->child; members++)
		params_set(object, *members, cJSON_DetachItemFromArray(list, 0));
	cJSON_Delete(list);
	return object;
}

static cJSON *light_of(const char *text)
{
	cJSON *light = cJSON_CreateObject(), *on = value_of(P_ON, text);

	params_set(light, on ? P_ON : P_COLOR, on ? on : cJSON_CreateString(text));
	return light;
}

static cJSON *convert(enum param param, const char *text)
{
	const struct param_spec *spec = &param_specs[param];
	double number = 0;
	struct color color;
	bool boolean;

	switch (spec->kind) {
	case KIND_INTEGER:
	case KIND_NUMBER:
		return parse_quantity(text, "%", &number) ? cJSON_CreateNumber(number) : NULL;
	case KIND_TIME:
		if (spec->words && parse_word(text, spec->words) >= 0)
			return cJSON_CreateString(text);
		return parse_word(text, nothing) >= 0 || parse_duration(text, &number)
			       ? cJSON_CreateNumber(number)
			       : NULL;
	case KIND_BOOLEAN:
		return parse_boolean(text, &boolean) ? cJSON_CreateBool(boolean) : NULL;
	case KIND_NUMBERS:
		return numbers_of(text);
	case KIND_WORDS:
		return list_of(text);
	case KIND_OBJECT:
		if (*text == '{')
			return json_parse(text);
		return param == P_BACKLIGHT ? light_of(text)
					    : object_of(spec->members->allowed, text);
	case KIND_NAME:
	case KIND_TEXT:
	case KIND_LINES:
	case KIND_WORD:
		return cJSON_CreateString(text);
	case KIND_COLOR:
		return *text == '[' && !parse_color(text, &color) ? json_parse(text)
								  : cJSON_CreateString(text);
	default:
		return *text == '{' || *text == '[' ? json_parse(text) : cJSON_CreateString(text);
	}
}

cJSON *value_of(enum param param, const char *text)
{
	bool on;

	/* For a screen's backlight "off" means dark, and only "none" removes the setting. */
	if (param_specs[param].nullable && parse_word(text, nothing) >= 0 &&
	    !(param == P_BACKLIGHT && parse_boolean(text, &on)))
		return cJSON_CreateNull();
	cJSON *string = string_value(text), *value = convert(param, string->valuestring);

	cJSON_Delete(string);
	return value;
}

const char *value_forms(enum param param)
{
	static const char *const by_kind[KIND_ANY + 1] = {
		[KIND_INTEGER] = "a number",
		[KIND_NUMBER] = "a number",
		[KIND_NUMBERS] = "numbers such as 1,2,3",
		[KIND_TIME] = (DURATION_FORMS ", or off"),
		[KIND_BOOLEAN] = BOOLEAN_FORMS,
		[KIND_COLOR] = COLOR_FORMS,
	};

	return by_kind[param_specs[param].kind] ? by_kind[param_specs[param].kind] : "valid JSON";
}

cJSON *params_with(const char *name, const char *text)
{
	cJSON *params = cJSON_CreateObject();

	cJSON_AddStringToObject(params, name, text);
	return params;
}

void params_set(cJSON *params, enum param param, cJSON *value)
{
	cJSON_DeleteItemFromObjectCaseSensitive(params, param_specs[param].name);
	cJSON_AddItemToObject(params, param_specs[param].name, value);
}

cJSON *params_gather_light(cJSON *params)
{
	for (const enum param *param = param_specs[P_BACKLIGHT].members->allowed; *param; param++) {
		cJSON *value =
			cJSON_DetachItemFromObjectCaseSensitive(params, param_specs[*param].name);

		if (value && !cJSON_IsObject(json_member(params, "backlight")))
			params_set(params, P_BACKLIGHT, cJSON_CreateObject());
		if (value)
			params_set(json_member(params, "backlight"), *param, value);
	}
	return params;
}

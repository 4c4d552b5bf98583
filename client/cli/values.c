#include "cli/values.h"

#include <math.h>

#include "input/charset.h"
#include "util/parse.h"

static const char *const nothing[] = { "off", "none", "null", NULL };

cJSON *string_value(const char *text)
{
	struct buffer converted = { 0 };

	charset_convert(text, &converted);
	cJSON *value = cJSON_CreateString(buffer_text(&converted));

	buffer_free(&converted);
	return value;
}

static cJSON *parse_json(const char *text)
{
	struct buffer converted = { 0 };

	charset_convert(text, &converted);
	cJSON *value = json_parse(buffer_text(&converted));

	buffer_free(&converted);
	return value;
}

static cJSON *time_value(const struct param_spec *spec, const char *text)
{
	double seconds = 0;

	if (spec->words && parse_word(text, spec->words) >= 0)
		return cJSON_CreateString(text);
	return parse_word(text, nothing) >= 0 || parse_duration(text, &seconds)
		       ? cJSON_CreateNumber(seconds)
		       : NULL;
}

/* "1,2,3" or "1 2 3". */
static cJSON *list_value(const char *text)
{
	cJSON *list = cJSON_CreateArray();

	while (*(text += strspn(text, ", \t\r\n"))) {
		char *end;
		double number = strtod(text, &end);

		if (end == text || !isfinite(number)) {
			cJSON_Delete(list);
			return NULL;
		}
		cJSON_AddItemToArray(list, cJSON_CreateNumber(number));
		text = end;
	}
	return list;
}

/* "up,down" or "up down". */
static cJSON *words_value(const char *text)
{
	cJSON *list = cJSON_CreateArray();

	while (*(text += strspn(text, ", "))) {
		char *word = must(strndup(text, strcspn(text, ", ")));

		cJSON_AddItemToArray(list, string_value(word));
		text += strlen(word);
		free(word);
	}
	return list;
}

/* "ROW,COL" or "ROW,COL,STYLE". */
static cJSON *cursor_value(const char *text)
{
	static const enum param parts[] = { P_ROW, P_COL, P_STYLE };
	cJSON *cursor = cJSON_CreateObject();
	char copy[64], *rest = copy;

	copy_string(copy, sizeof copy, text);
	for (size_t i = 0; rest && i < COUNT(parts); i++)
		cJSON_AddItemToObject(cursor, param_specs[parts[i]].name,
				      string_value(strsep(&rest, ",")));
	return cursor;
}

/* "on", "off", or a colour. */
static cJSON *light_value(const char *text)
{
	cJSON *light = cJSON_CreateObject();
	bool on;

	if (parse_boolean(text, &on))
		cJSON_AddBoolToObject(light, "on", on);
	else
		cJSON_AddItemToObject(light, "color", string_value(text));
	return light;
}

static cJSON *compound_value(enum param param, const char *text)
{
	if (*text == '{' || *text == '[')
		return parse_json(text);
	if (param_specs[param].kind == KIND_NUMBERS)
		return list_value(text);
	if (param_specs[param].kind == KIND_WORDS)
		return words_value(text);
	if (param == P_CURSOR)
		return cursor_value(text);
	return param == P_BACKLIGHT ? light_value(text) : string_value(text);
}

static cJSON *convert(enum param param, const char *text, const char **forms)
{
	const struct param_spec *spec = &param_specs[param];
	double number;
	bool boolean;

	switch (spec->kind) {
	case KIND_INTEGER:
	case KIND_NUMBER:
		*forms = "a number";
		return parse_quantity(text, "%", &number) ? cJSON_CreateNumber(number) : NULL;
	case KIND_TIME:
		*forms = DURATION_FORMS ", or off";
		return time_value(spec, text);
	case KIND_BOOLEAN:
		*forms = BOOLEAN_FORMS;
		return parse_boolean(text, &boolean) ? cJSON_CreateBool(boolean) : NULL;
	case KIND_NAME:
	case KIND_TEXT:
	case KIND_LINES:
	case KIND_WORD:
		return string_value(text);
	default:
		*forms = spec->kind == KIND_NUMBERS ? "numbers such as 1,2,3" : "valid JSON";
		return compound_value(param, text);
	}
}

cJSON *value_of(enum param param, const char *text, struct error *error)
{
	/* For a screen's backlight "off" means dark, and only "none" removes the setting. */
	const char *const *nulls = param == P_BACKLIGHT ? nothing + 1 : nothing;
	const char *forms = "";

	if (param_specs[param].nullable && parse_word(text, nulls) >= 0)
		return cJSON_CreateNull();
	cJSON *value = convert(param, text, &forms);

	if (!value)
		error_set(error, ERROR_PARAMETER, "--%s takes %s, not \"%.60s\"",
			  param_specs[param].name, forms, text);
	return value;
}

cJSON *params_with(const char *name, const char *text)
{
	cJSON *params = cJSON_CreateObject();

	cJSON_AddStringToObject(params, name, text);
	return params;
}

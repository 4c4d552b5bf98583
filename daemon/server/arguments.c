#include "server/arguments.h"

#include <math.h>
#include <stdio.h>

#include "util/clock.h"
#include "util/parse.h"
#include "util/suggest.h"

#define NAME_CHARACTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_.:-"

struct quotation quote(const cJSON *item)
{
	struct buffer text = { 0 };
	struct quotation quotation;

	json_print(&text, item);
	snprintf(quotation.text, sizeof quotation.text, "%.48s%s", text.data,
		 text.length > 48 ? "..." : "");
	buffer_free(&text);
	return quotation;
}

static bool wrong(const cJSON *item, enum param param, const char *forms, struct error *error)
{
	return refuse(error, "%s must be %s, not %s", param_specs[param].name, forms,
		      quote(item).text);
}

static bool as_number(const cJSON *item, double *number)
{
	*number = item->valuedouble;
	return cJSON_IsNumber(item) ||
	       (cJSON_IsString(item) && parse_number(item->valuestring, number));
}

bool read_number(const cJSON *item, enum param param, double min, double max, double *number,
		 struct error *error)
{
	const struct param_spec *spec = &param_specs[param];
	char forms[96];

	if (as_number(item, number) && *number >= min && *number <= max)
		return true;
	snprintf(forms, sizeof forms, "%s from %.10g to %.10g%s",
		 spec->kind == KIND_TIME ? "seconds" : "a number", min, max,
		 spec->nullable ? ", or null" : "");
	return wrong(item, param, forms, error);
}

/* A width may reach past the edge, as `write` cuts it there. Its widget's box is checked later. */
static bool read_integer(const cJSON *item, enum param param, struct size size, int *integer,
			 struct error *error)
{
	int max = param == P_ROW || param == P_HEIGHT ? size.rows : size.cols;
	double number;
	char forms[48];

	if (as_number(item, &number) && number == floor(number) && number >= 1 &&
	    number <= (param == P_WIDTH ? INT16_MAX : max)) {
		*integer = (int)number;
		return true;
	}
	snprintf(forms, sizeof forms, "a whole number from 1 to %d", max);
	return wrong(item, param, forms, error);
}

static bool read_time(const cJSON *item, enum param param, int64_t *time, struct error *error)
{
	const struct param_spec *spec = &param_specs[param];
	double seconds;

	*time = TIME_AUTO;
	if (spec->words && cJSON_IsString(item) && parse_word(item->valuestring, spec->words) >= 0)
		return true;
	if (!read_number(item, param, spec->min, spec->max, &seconds, error))
		return false;
	*time = from_seconds(seconds);
	return true;
}

static bool read_boolean(const cJSON *item, enum param param, bool *boolean, struct error *error)
{
	bool zero_or_one =
		cJSON_IsNumber(item) && (item->valuedouble == 0 || item->valuedouble == 1);

	*boolean = cJSON_IsTrue(item) || item->valuedouble == 1;
	return cJSON_IsBool(item) || zero_or_one ||
	       (cJSON_IsString(item) && parse_boolean(item->valuestring, boolean)) ||
	       wrong(item, param, "true or false", error);
}

bool read_word(const cJSON *item, enum param param, int *index, struct error *error)
{
	const char *const *words = param_specs[param].words;

	*index = cJSON_IsString(item) ? parse_word(item->valuestring, words) : -1;
	return *index >= 0 || wrong(item, param, list_words(words).text, error);
}

/* Text that is made up here is hung on its item, which frees it. */
static const char *as_text(cJSON *item)
{
	if (cJSON_IsNumber(item) && isfinite(item->valuedouble) && !item->valuestring)
		item->valuestring = cJSON_PrintUnformatted(item);
	return cJSON_IsArray(item) ? NULL : item->valuestring;
}

static const char *join_lines(cJSON *list)
{
	struct buffer joined = { 0 };
	cJSON *item;

	buffer_reserve(&joined, 0);
	list->valuestring = joined.data;
	cJSON_ArrayForEach(item, list) {
		const char *line = as_text(item);

		if (!line)
			return NULL;
		buffer_add(&joined, line);
		/* An empty last line needs its newline, or it would not count. */
		if (!*line || (item->next && joined.data[joined.length - 1] != '\n'))
			buffer_add_byte(&joined, '\n');
		list->valuestring = joined.data;
	}
	return joined.data;
}

static bool read_text(cJSON *item, enum param param, const char **text, struct error *error)
{
	*text = param == P_TEXT && cJSON_IsArray(item) ? join_lines(item) : as_text(item);
	if (!*text)
		return wrong(item, param,
			     param == P_TEXT ? "a string or a list of strings" : "a string", error);
	if (strlen(*text) > LIMIT_TEXT)
		return fail(error, ERROR_LIMIT, "%s may have %d bytes at most, not %zu",
			    param_specs[param].name, LIMIT_TEXT, strlen(*text));
	return true;
}

static bool read_name(cJSON *item, enum param param, const char **name, struct error *error)
{
	*name = as_text(item);
	size_t length = *name ? strspn(*name, NAME_CHARACTERS) : 0;

	return (length >= 1 && length <= LIMIT_NAME && !(*name)[length]) ||
	       wrong(item, param, "a name of 1 to 64 of A-Z a-z 0-9 _ . : -", error);
}

static bool read_value(struct arguments *arguments, enum param param, cJSON *item, struct size size,
		       struct error *error)
{
	const struct param_spec *spec = &param_specs[param];

	switch (spec->kind) {
	case KIND_NAME:
		return read_name(item, param, &arguments->of[param].text, error);
	case KIND_TEXT:
		return read_text(item, param, &arguments->of[param].text, error);
	case KIND_INTEGER:
		return read_integer(item, param, size, &arguments->of[param].integer, error);
	case KIND_NUMBER:
		return read_number(item, param, spec->min, spec->max, &arguments->of[param].number,
				   error);
	case KIND_TIME:
		return read_time(item, param, &arguments->of[param].time, error);
	case KIND_BOOLEAN:
		return read_boolean(item, param, &arguments->of[param].boolean, error);
	case KIND_WORD:
		return read_word(item, param, &arguments->of[param].integer, error);
	default:
		arguments->of[param].json = item;
		return true;
	}
}

static bool unknown(const char *name, struct signature signature, struct error *error)
{
	const char *nearest = param_nearest(name, signature.allowed);

	if (!nearest)
		return refuse(error, "%s takes no parameters, so leave out \"%.40s\"",
			      signature.name, name);
	return refuse(error, "%s has no parameter \"%.40s\"; the nearest is %s", signature.name,
		      name, nearest);
}

bool arguments_parse(struct arguments *arguments, cJSON *object, struct signature signature,
		     struct size size, struct error *error)
{
	cJSON *item;

	*arguments = (struct arguments){ 0 };
	if (object && !cJSON_IsObject(object))
		return refuse(error, "%s takes an object of named parameters, not %s",
			      signature.name, quote(object).text);
	cJSON_ArrayForEach(item, object) {
		int param = param_find(item->string, signature.allowed);

		if (param < 0)
			return unknown(item->string, signature, error);
		if (arguments->given & PARAM_BIT(param))
			return refuse(error, "%s is given twice; keep one", item->string);
		arguments->given |= PARAM_BIT(param);
		if (cJSON_IsNull(item) && param_specs[param].nullable)
			arguments->nulls |= PARAM_BIT(param);
		else if (!read_value(arguments, param, item, size, error))
			return false;
	}
	uint64_t missing = signature.required & ~arguments->given;

	return !missing || refuse(error, "%s needs the parameter %s", signature.name,
				  param_specs[__builtin_ctzll(missing)].name);
}

#include "server/rpc/arguments.h"

#include <math.h>
#include <stdio.h>

#include "util/clock.h"
#include "util/parse.h"
#include "util/suggest.h"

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

static bool wrong(const cJSON *item, const struct param_spec *spec, const char *forms,
		  struct error *error)
{
	return refuse(error, "%s must be %s, not %s", spec->name, forms, quote(item).text);
}

static bool as_number(const cJSON *item, double *number)
{
	*number = item->valuedouble;
	return cJSON_IsNumber(item) ||
	       (cJSON_IsString(item) && parse_number(item->valuestring, number));
}

static bool read_number(const cJSON *item, const struct param_spec *spec, double min, double max,
			double *number, struct error *error)
{
	bool is_time = spec->kind == KIND_TIME;
	bool valid = as_number(item, number) ||
		     (is_time && cJSON_IsString(item) && parse_duration(item->valuestring, number));

	if (valid && *number >= min && *number <= max)
		return true;
	return refuse(error, "%s must be %s from %.10g to %.10g%s%s, not %s", spec->name,
		      is_time ? "seconds" : "a number", min, max,
		      is_time ? ", also with a unit as in \"500ms\" or \"2m\"" : "",
		      spec->nullable ? ", or null" : "", quote(item).text);
}

/* A width may reach past the edge, as `write` cuts it there. Its widget's box is checked later. */
static bool read_integer(const cJSON *item, const struct param_spec *spec, struct size size,
			 int *integer, struct error *error)
{
	int max = spec->max == MAX_ROWS ? size.rows : size.cols;
	double number;

	if (as_number(item, &number) && number == floor(number) && number >= 1 &&
	    number <= (spec == &param_specs[P_WIDTH] ? INT16_MAX : max)) {
		*integer = (int)number;
		return true;
	}
	return refuse(error, "%s must be a whole number from 1 to %d, not %s", spec->name, max,
		      quote(item).text);
}

static bool read_time(const cJSON *item, const struct param_spec *spec, int64_t *time,
		      struct error *error)
{
	double seconds;

	*time = TIME_AUTO;
	if (spec->words && cJSON_IsString(item) && parse_word(item->valuestring, spec->words) >= 0)
		return true;
	if (!read_number(item, spec, spec->min, spec->max, &seconds, error))
		return false;
	*time = from_seconds(seconds);
	return true;
}

static bool read_boolean(const cJSON *item, const struct param_spec *spec, bool *boolean,
			 struct error *error)
{
	bool zero_or_one =
		cJSON_IsNumber(item) && (item->valuedouble == 0 || item->valuedouble == 1);

	*boolean = cJSON_IsTrue(item) || item->valuedouble == 1;
	return cJSON_IsBool(item) || zero_or_one ||
	       (cJSON_IsString(item) && parse_boolean(item->valuestring, boolean)) ||
	       wrong(item, spec, "true or false", error);
}

static bool read_word(const cJSON *item, const struct param_spec *spec, int *index,
		      struct error *error)
{
	const char *const *words = spec->words;

	*index = cJSON_IsString(item) ? parse_word(item->valuestring, words) : -1;
	return *index >= 0 || wrong(item, spec, list_words(words).text, error);
}

/* A number's text is stored in its item, so that it is freed with the request. */
static const char *as_text(cJSON *item)
{
	struct buffer text = { 0 };

	if (cJSON_IsNumber(item) && isfinite(item->valuedouble) && !item->valuestring) {
		json_print(&text, item);
		item->valuestring = text.data;
	}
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

static bool read_text(cJSON *item, const struct param_spec *spec, const char **text,
		      struct error *error)
{
	bool takes_list = spec->kind == KIND_LINES;

	*text = takes_list && cJSON_IsArray(item) ? join_lines(item) : as_text(item);
	if (!*text)
		return wrong(item, spec, takes_list ? "a string or a list of strings" : "a string",
			     error);
	if (strlen(*text) > LIMIT_TEXT)
		return fail(error, ERROR_LIMIT, "%s may have %d bytes at most, not %zu", spec->name,
			    LIMIT_TEXT, strlen(*text));
	return true;
}

static bool read_name(cJSON *item, const struct param_spec *spec, const char **name,
		      struct error *error)
{
	*name = as_text(item);
	size_t length = *name ? strspn(*name, NAME_CHARACTERS) : 0;

	return (length >= 1 && length <= LIMIT_NAME && !(*name)[length]) ||
	       wrong(item, spec, "a name of 1 to 64 of A-Z a-z 0-9 _ . : -", error);
}

static bool read_words(const cJSON *list, const struct param_spec *spec, unsigned *words,
		       struct error *error)
{
	const cJSON *item;
	int index;

	if (!cJSON_IsArray(list))
		return refuse(error, "%s must be a list such as [\"%s\"], not %s", spec->name,
			      spec->words[0], quote(list).text);
	cJSON_ArrayForEach(item, list) {
		if (!read_word(item, spec, &index, error))
			return false;
		*words |= 1U << index;
	}
	return true;
}

static bool read_numbers(const cJSON *list, const struct param_spec *spec, struct numbers *numbers,
			 double room[MAX_COLS], struct error *error)
{
	int position = MIN(MAX_COLS - cJSON_GetArraySize(list), 0);
	const cJSON *item;

	if (!cJSON_IsArray(list))
		return wrong(list, spec, "a list of numbers", error);
	cJSON_ArrayForEach(item, list) {
		if (!read_number(item, spec, spec->min, spec->max, &room[MAX(position, 0)], error))
			return refuse(error, "%s must all be numbers, unlike %s", spec->name,
				      quote(item).text);
		position++;
	}
	*numbers = (struct numbers){ room, position };
	return true;
}

static bool read_color(const cJSON *item, const struct param_spec *spec, struct color *color,
		       struct error *error)
{
	bool valid = cJSON_IsString(item)
			     ? parse_color(item->valuestring, color)
			     : cJSON_IsArray(item) && cJSON_GetArraySize(item) == COUNT(color->rgb);

	for (size_t i = 0; valid && cJSON_IsArray(item) && i < COUNT(color->rgb); i++) {
		double value;

		valid = read_number(cJSON_GetArrayItem(item, (int)i), spec, 0, UINT8_MAX, &value,
				    error);
		color->rgb[i] = valid ? (uint8_t)lround(value) : 0;
	}
	return valid || wrong(item, spec, COLOR_FORMS, error);
}

bool value_parse(union value *value, cJSON *item, const struct param_spec *spec,
		 struct error *error)
{
	switch (spec->kind) {
	case KIND_NAME:
		return read_name(item, spec, &value->text, error);
	case KIND_TEXT:
	case KIND_LINES:
		return read_text(item, spec, &value->text, error);
	case KIND_NUMBER:
		return read_number(item, spec, spec->min, spec->max, &value->number, error);
	case KIND_TIME:
		return read_time(item, spec, &value->time, error);
	case KIND_BOOLEAN:
		return read_boolean(item, spec, &value->boolean, error);
	case KIND_WORD:
		return read_word(item, spec, &value->integer, error);
	case KIND_WORDS:
		return read_words(item, spec, &value->words, error);
	case KIND_COLOR:
		return read_color(item, spec, &value->color, error);
	case KIND_OBJECTS:
	case KIND_TEXTS:
		value->json = item;
		return cJSON_IsArray(item) ||
		       wrong(item, spec, spec->members ? "a list of objects" : "a list of strings",
			     error);
	default:
		value->json = item;
		return true;
	}
}

static bool read_value(struct arguments *arguments, enum param param, cJSON *item, struct size size,
		       struct error *error)
{
	const struct param_spec *spec = &param_specs[param];
	union value *value = &arguments->of[param];

	if (spec->kind == KIND_INTEGER)
		return read_integer(item, spec, size, &value->integer, error);
	if (spec->kind == KIND_NUMBERS)
		return read_numbers(item, spec, &value->numbers, arguments->numbers, error);
	return value_parse(value, item, spec, error);
}

static bool unknown(const char *name, const struct signature *signature, struct error *error)
{
	struct suggestion suggestion = { .typed = name };

	if (!signature->allowed)
		return refuse(error, "%s takes no parameters, so leave out \"%.40s\"",
			      signature->name, name);
	for (const enum param *param = signature->allowed; *param; param++)
		suggestion_consider(&suggestion, param_specs[*param].name);
	return refuse(error, "%s has no parameter \"%.40s\"%s", signature->name, name,
		      suggestion_is_near(&suggestion) ? suggestion_text(&suggestion, "", "").text
						      : "; man lcdd-protocol lists them");
}

bool arguments_parse(struct arguments *arguments, cJSON *object, const struct signature *signature,
		     struct size size, struct error *error)
{
	cJSON *item;

	memset(arguments, 0, offsetof(struct arguments, numbers));
	if (object && !cJSON_IsObject(object))
		return refuse(error, "%s takes an object of named parameters, not %s",
			      signature->name, quote(object).text);
	cJSON_ArrayForEach(item, object) {
		enum param param = param_find(item->string, signature->allowed);

		if (!param)
			return unknown(item->string, signature, error);
		if (arguments->given[param])
			return refuse(error, "%s is given twice; keep one", item->string);
		arguments->given[param] = true;
		arguments->is_null[param] = cJSON_IsNull(item) && param_specs[param].nullable;
		if (!arguments->is_null[param] && !read_value(arguments, param, item, size, error))
			return false;
	}
	for (const enum param *param = signature->required; param && *param; param++)
		if (!arguments->given[*param])
			return refuse(error, "%s needs the parameter %s", signature->name,
				      param_specs[*param].name);
	return true;
}

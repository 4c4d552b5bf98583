#include "monitor/value.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>

#include "util/character.h"
#include "util/config_line.h"
#include "util/json.h"
#include "util/parse.h"
#include "util/utf8.h"

void append_visible(struct buffer *out, const char *text, size_t limit)
{
	size_t end = out->length + limit;
	struct character character;

	while (text_next(&text, &character) && out->length + strlen(character.utf8) <= end)
		buffer_add(out, character.first == '\n' ? " " : character.utf8);
}

int count_characters(const char *text)
{
	struct character character;
	int count = 0;

	while (text_next(&text, &character))
		count++;
	return count;
}

/* A graph stands still once it is full of one number. */
static void add_to_history(struct value *value)
{
	double *history = value->history;

	value->changed |= value->history_count < MAX_COLS ||
			  !same_bytes(history, history + 1, (MAX_COLS - 1) * sizeof(double));
	if (value->history_count == MAX_COLS)
		memmove(history, history + 1, --value->history_count * sizeof(double));
	history[value->history_count++] = value->number;
}

void value_set(struct value *value, const char *text, double number)
{
	value->changed |= !value->present || !equal(text, buffer_text(&value->text)) ||
			  (!isnan(number) && number != value->number);
	value->present = true;
	value->number = number;
	buffer_truncate(&value->text, 0);
	buffer_add(&value->text, text);
	if (value->used_in_graph && !isnan(number))
		add_to_history(value);
	else
		value->history_count = 0;
}

void value_set_missing(struct value *value)
{
	value->changed |= value->present;
	value->present = false;
	value->number = NAN;
	value->history_count = 0;
	buffer_truncate(&value->text, 0);
}

size_t value_output_limit(const struct value *value)
{
	return value->json ? LONGEST_JSON : LONGEST_LINE;
}

static bool set_from_number(struct value *value, const char *text, double number,
			    struct error *error)
{
	char scaled[32];

	if (isnan(value->scale)) {
		value_set(value, text, number);
		return true;
	}
	if (!isfinite(number * value->scale))
		return refuse(error, "\"%.60s\" is not a number that can be scaled", text);
	/* Twelve digits drop the error of the multiplication, so that 0.3 compares as 0.3. */
	number = number * value->scale + 0.0;
	snprintf(scaled, sizeof scaled, "%.*g", fabs(number) < 1e12 ? 12 : 15, number);
	value_set(value, scaled, strtod(scaled, NULL));
	return true;
}

static bool set_from_text(struct value *value, const char *raw, struct error *error)
{
	struct buffer visible = { 0 };
	double number = NAN;

	buffer_reserve(&visible, 0);
	append_visible(&visible, raw, LONGEST_LINE);
	const char *text = trim_blanks(visible.data);

	parse_quantity(text, "%", &number);
	bool valid = set_from_number(value, text, number, error);

	buffer_free(&visible);
	return valid;
}

static const cJSON *child_named(const cJSON *json, const char *name, size_t length)
{
	char *copy = must(strndup(name, length));
	const cJSON *child = cJSON_IsObject(json) ? json_member(json, copy) : NULL;
	int position;

	if (cJSON_IsArray(json) && parse_integer(copy, 0, INT_MAX, &position))
		child = cJSON_GetArrayItem(json, position);
	free(copy);
	return child;
}

/* A member's own name may have dots in it, as PM2.5 has. */
static const cJSON *follow_path(const cJSON *json, const char *path)
{
	for (size_t length = 0; json && *path;) {
		length += strcspn(path + length, ".");
		const cJSON *child = child_named(json, path, length);

		if (!child && path[length]) {
			length++;
			continue;
		}
		json = child;
		path += length + (path[length] != '\0');
		length = 0;
	}
	return json;
}

static bool set_from_member(struct value *value, const cJSON *member, struct error *error)
{
	char text[32];

	if (!member || cJSON_IsNull(member))
		return refuse(error, "its JSON has nothing at %s%s", value->json,
			      *value->json == '.' || strchr(value->json, '[')
				      ? "; write a path like sensors.0.watts"
				      : "");
	if (cJSON_IsString(member))
		return set_from_text(value, member->valuestring, error);
	if (cJSON_IsBool(member))
		return set_from_number(value, cJSON_IsTrue(member) ? "true" : "false",
				       cJSON_IsTrue(member), error);
	if (!cJSON_IsNumber(member))
		return refuse(error, "its JSON has several values at %s; pick one, as in %s.%.40s",
			      value->json, value->json,
			      member->child && member->child->string ? member->child->string : "0");
	if (!isfinite(member->valuedouble))
		return refuse(error, "the number at %s is too large", value->json);
	snprintf(text, sizeof text, "%.15g", member->valuedouble);
	return set_from_number(value, text, member->valuedouble, error);
}

static bool set_from_json(struct value *value, const char *output, struct error *error)
{
	if (strlen(output) >= LONGEST_JSON)
		return refuse(error, "its JSON is longer than %d KiB", LONGEST_JSON / 1024);
	cJSON *json = json_parse(output);
	bool valid = json ? set_from_member(value, follow_path(json, value->json), error)
			  : refuse(error, "\"%.60s\" is not JSON", output);

	cJSON_Delete(json);
	return valid;
}

bool value_parse(struct value *value, const char *output, struct error *error)
{
	output = skip_byte_order_mark(output);
	if (value->json)
		return set_from_json(value, output, error);
	char *line = must(strndup(output, strcspn(output, "\r\n")));
	bool valid = set_from_text(value, line, error);

	free(line);
	return valid;
}

/* printf alone would round 2.5 down to 2, and write -0.04 as -0.0. */
static void format_rounded(double number, int decimals, struct buffer *out)
{
	char text[DBL_MAX_10_EXP + 16];

	if (number > -1e9 && number < 1e9)
		number *= 1 + 2 * DBL_EPSILON;
	snprintf(text, sizeof text, "%.*f", decimals, number);
	buffer_add(out, text + (*text == '-' && !text[strspn(text, "-0.")]));
}

static void format_rate(double rate, int decimals, struct buffer *out)
{
	static const char units[][5] = { "B/s", "kB/s", "MB/s", "GB/s" };
	size_t unit = 0;

	for (; rate >= 999.5 && unit < COUNT(units) - 1; unit++)
		rate /= 1000;
	format_rounded(rate, decimals == AS_READ ? unit && rate < 9.95 : decimals, out);
	buffer_add(out, units[unit]);
}

void value_format(const struct value *value, int decimals, struct buffer *out)
{
	if (!value->present)
		buffer_add(out, MISSING_TEXT);
	else if (value->builtin && value->builtin->is_rate)
		format_rate(value->number, decimals, out);
	else if (decimals == AS_READ || isnan(value->number))
		buffer_add(out, buffer_text(&value->text));
	else
		format_rounded(value->number, decimals, out);
}

#include "monitor/output.h"

#include <limits.h>
#include <math.h>
#include <strings.h>

#include "util/character.h"
#include "util/config_line.h"
#include "util/parse.h"

enum { MOST_EXACT_DIGITS = 15 };

/*
 * cJSON reads numbers as doubles, which would change the last digits of a long integer. And it
 * refuses all of a text in which Python or a firmware has written NaN for one failed sensor.
 */
static cJSON *parse_readings(const char *text)
{
	struct buffer mended = { 0 };
	bool in_string = false;

	for (size_t length; *text; text += length) {
		size_t word = in_string ? 0 : strcspn(text, "\"{}[]:, \t\r\n");
		const char *letters = text + (*text == '-');

		length = word ? word : 1U + (*text == '\\' && text[1]);
		in_string ^= *text == '"';
		if (word > MOST_EXACT_DIGITS && word == strspn(text, "-0123456789"))
			buffer_printf(&mended, "\"%.*s\"", (int)length, text);
		else if (word &&
			 (!strncasecmp(letters, "nan", 3) || !strncasecmp(letters, "inf", 3)))
			buffer_add(&mended, "null");
		else
			buffer_append(&mended, text, length);
	}
	cJSON *json = json_parse(buffer_text(&mended));

	buffer_free(&mended);
	return json;
}

static const cJSON *json_of(struct output *output)
{
	const char *start = output->text + strspn(output->text, BLANKS "\r\n");

	if (!output->is_parsed && !output->is_cut && (*start == '{' || *start == '['))
		output->json = parse_readings(start);
	output->is_parsed = true;
	return output->json;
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

/* A member's own name may have dots in it, as PM2.5 has, even beside a member PM2. */
static const cJSON *follow_path(const cJSON *json, const char *path)
{
	if (!json || !*path)
		return json;
	for (const char *end = strchrnul(path, '.');; end = strchrnul(end + 1, '.')) {
		const cJSON *found = follow_path(child_named(json, path, (size_t)(end - path)),
						 end + (*end != '\0'));

		if (found || !*end)
			return found;
	}
}

static bool pick_member(const cJSON *member, const char *path, struct piece *piece,
			struct error *error)
{
	if (cJSON_IsNull(member))
		return refuse(error, "its JSON has null at %s", path);
	if (cJSON_IsArray(member) || cJSON_IsObject(member))
		return refuse(error, "its JSON has several values at %s; pick one, as in %s.%.40s",
			      path, path,
			      member->child && member->child->string ? member->child->string : "0");
	if (cJSON_IsString(member)) {
		buffer_add(&piece->text, member->valuestring);
	} else if (cJSON_IsBool(member)) {
		piece->number = cJSON_IsTrue(member);
		buffer_add(&piece->text, cJSON_IsTrue(member) ? "true" : "false");
	} else {
		piece->number = member->valuedouble;
		buffer_add(&piece->text, number_text(piece->number).text);
	}
	return !isinf(piece->number) || refuse(error, "the number at %s is too large", path);
}

/*
 * Copies the next line without its colours, whose digits a match could take for a reading. A line
 * that was cut short could give a wrong value too, and is left out.
 */
static bool next_line(const char **rest, bool is_cut, struct buffer *line)
{
	const char *start = *rest, *end = start + strcspn(start, "\r\n");
	enum escape_state state = IN_TEXT;

	*rest = end + strspn(end, "\r\n");
	buffer_truncate(line, 0);
	buffer_append(line, start, strcspn(start, "\r\n\033"));
	for (const char *at = start + line->length; at < end; at++)
		if (!escape_feed(&state, MIN((uint8_t)*at, (uint8_t)'~')))
			buffer_add_byte(line, *at);
	return *start && (*end || !is_cut);
}

/* From a line such as "title = Take Five" or "Model : 'Board 4'". */
static bool cut_field(char *line, const char *field, struct buffer *out)
{
	line += strspn(line, BLANKS);
	if (!starts_with(line, field))
		return false;
	line += strlen(field) + strspn(line + strlen(field), BLANKS);
	if (*line != '=' && *line != ':')
		return false;
	char *text = trim_blanks(line + 1), *quoted = unquote(text, "");

	buffer_add(out, quoted ? quoted : text);
	return true;
}

/* The first group, or all of the match if there is no group. */
static bool cut_match(const char *line, const regex_t *expression, struct buffer *out)
{
	regmatch_t matches[2], *wanted = &matches[expression->re_nsub > 0];

	if (regexec(expression, line, COUNT(matches), matches, 0) != 0)
		return false;
	if (wanted->rm_so >= 0)
		buffer_append(out, line + wanted->rm_so, (size_t)(wanted->rm_eo - wanted->rm_so));
	return true;
}

/* Finds the first line that has the value's field, or its match. */
static bool search_lines(const struct value *value, const char *rest, bool is_cut,
			 struct buffer *out)
{
	struct buffer line = { 0 };
	bool found = false;

	buffer_reserve(&line, 0);
	while (!found && next_line(&rest, is_cut, &line))
		found = value->field ? cut_field(line.data, value->field, out)
				     : cut_match(line.data, value->match, out);
	buffer_free(&line);
	return found;
}

/* The `match` of a value with `json` is sought in that member. */
static bool narrow_to_match(const struct value *value, struct piece *piece, struct error *error)
{
	struct buffer whole = piece->text;

	*piece = (struct piece){ .number = NAN };
	bool found = search_lines(value, buffer_text(&whole), false, &piece->text) ||
		     refuse(error, "\"%.60s\" does not fit its match", buffer_text(&whole));

	buffer_free(&whole);
	return found;
}

enum finding output_pick(struct output *output, const struct value *value, struct piece *piece,
			 struct error *error)
{
	const char *path = value->field ? value->field : value->json;
	const cJSON *member = path ? follow_path(json_of(output), path) : NULL;

	*piece = (struct piece){ .number = path || value->match ? NAN : output->number };
	if (member)
		return pick_member(member, path, piece, error) &&
				       (!value->match || narrow_to_match(value, piece, error))
			       ? FOUND
			       : UNUSABLE;
	if (value->json || (path && output->json))
		return LACKING;
	if (value->field || value->match)
		return search_lines(value, output->text, output->is_cut, &piece->text) ? FOUND
										       : LACKING;
	buffer_append(&piece->text, output->text,
		      strcspn(output->text, value->builtin ? "" : "\r\n"));
	return FOUND;
}

void output_explain_lack(const struct output *output, const struct value *value,
			 struct error *error)
{
	const char *path = value->field ? value->field : value->json;

	if (output->is_cut)
		error_set(error, ERROR_LIMIT, "its output is longer than %d KiB",
			  LONGEST_OUTPUT / 1024);
	else if (!path)
		error_set(error, ERROR_NOT_FOUND, "no line of \"%.60s\" fits its match",
			  output->text);
	else if (output->json)
		error_set(error, ERROR_NOT_FOUND, "its JSON has nothing at %s%s", path,
			  *path == '.' || strchr(path, '[') ? "; write a path like sensors.0.watts"
							    : "");
	else if (value->field && *output->text != '{')
		error_set(error, ERROR_NOT_FOUND,
			  "no line of \"%.60s\" begins with %s= or %s:", output->text, path, path);
	else
		error_set(error, ERROR_NOT_FOUND, "\"%.60s\" is not JSON", output->text);
}

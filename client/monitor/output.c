#include "monitor/output.h"

#include <limits.h>
#include <math.h>

#include "util/config_line.h"
#include "util/parse.h"

enum { MOST_EXACT_DIGITS = 15 };

/* cJSON reads numbers as doubles, which would change the last digits of a long integer. */
static cJSON *parse_with_long_integers_as_text(const char *text)
{
	struct buffer quoted = { 0 };
	bool in_string = false;

	for (size_t length; *text; text += length) {
		size_t digits = in_string ? 0 : strspn(text, "-0123456789");

		length = digits ? strspn(text, "-0123456789+.eE") : 1U + (*text == '\\' && text[1]);
		in_string ^= *text == '"';
		if (digits == length && digits > MOST_EXACT_DIGITS)
			buffer_printf(&quoted, "\"%.*s\"", (int)length, text);
		else
			buffer_append(&quoted, text, length);
	}
	cJSON *json = json_parse(buffer_text(&quoted));

	buffer_free(&quoted);
	return json;
}

static const cJSON *json_of(struct output *output)
{
	const char *start = output->text + strspn(output->text, BLANKS "\r\n");

	if (!output->is_parsed && !output->is_cut && (*start == '{' || *start == '['))
		output->json = parse_with_long_integers_as_text(start);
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

/* Moves to the next line. One that was cut short could give a wrong value, and is left out. */
static const char *next_line(const char **rest, size_t *length, bool is_cut)
{
	const char *line = *rest;

	*length = strcspn(line, "\r\n");
	*rest += *length + strspn(line + *length, "\r\n");
	return *line && (line[*length] || !is_cut) ? line : NULL;
}

/* From a line such as "title = Take Five" or "Model : 'Board 4'". */
static bool find_field(const struct output *output, const char *field, struct buffer *out)
{
	size_t name_length = strlen(field), length;

	for (const char *rest = output->text, *line;
	     (line = next_line(&rest, &length, output->is_cut));) {
		const char *at = line + strspn(line, BLANKS);

		if (strncmp(at, field, name_length) != 0)
			continue;
		at += name_length + strspn(at + name_length, BLANKS);
		if (*at != '=' && *at != ':')
			continue;
		char *copy = must(strndup(at + 1, length - (size_t)(at + 1 - line)));
		char *text = trim_blanks(copy), *quoted = unquote(text, "");

		buffer_add(out, quoted ? quoted : text);
		free(copy);
		return true;
	}
	return false;
}

/* The first group of the first line that matches, or all of the match if there is no group. */
static bool find_match(const regex_t *expression, const char *rest, bool is_cut, struct buffer *out)
{
	regmatch_t matches[2], *wanted = &matches[expression->re_nsub > 0];
	bool found = false;
	size_t length;

	for (const char *line; !found && (line = next_line(&rest, &length, is_cut));) {
		char *copy = must(strndup(line, length));

		found = regexec(expression, copy, COUNT(matches), matches, 0) == 0;
		if (found && wanted->rm_so >= 0)
			buffer_append(out, line + wanted->rm_so,
				      (size_t)(wanted->rm_eo - wanted->rm_so));
		free(copy);
	}
	return found;
}

/* The `match` of a value with `json` is sought in that member. */
static bool narrow_to_match(const regex_t *match, struct piece *piece, struct error *error)
{
	struct buffer whole = piece->text;

	*piece = (struct piece){ .number = NAN };
	bool found = find_match(match, buffer_text(&whole), false, &piece->text) ||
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
				       (!value->match ||
					narrow_to_match(value->match, piece, error))
			       ? FOUND
			       : UNUSABLE;
	if (path)
		return value->field && !output->json && find_field(output, path, &piece->text)
			       ? FOUND
			       : LACKING;
	if (value->match)
		return find_match(value->match, output->text, output->is_cut, &piece->text)
			       ? FOUND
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

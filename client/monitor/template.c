#include "monitor/template.h"

#include <math.h>

#include "util/config_line.h"
#include "util/parse.h"

#define DIGITS "0123456789"

enum { MOST_DECIMALS = 9 };

static bool use_as_number(struct value *value, struct error *error)
{
	value->used_as_number = true;
	return !(value->builtin && value->builtin->is_text) ||
	       refuse(error, "%s is a text, and a number is needed here", value->name);
}

static struct part *add_part(struct row *row, enum part_type type)
{
	row->parts = must(reallocarray(row->parts, (size_t)row->count + 1, sizeof *row->parts));
	row->parts[row->count] = (struct part){ type, .decimals = AS_READ };
	return &row->parts[row->count++];
}

/* "4", ".1" or "5.1". */
static bool parse_digits(struct part *part, const char *format)
{
	size_t length = strspn(format, DIGITS);
	const char *rest = format + length;

	if (*rest &&
	    (!strchr(".,", *rest) || !parse_integer(rest + 1, 0, MOST_DECIMALS, &part->decimals)))
		return false;
	part->width = length > 2 ? MAX_COLS + 1 : (int)strtol(format, NULL, 10);
	return *format && part->width <= MAX_COLS;
}

static bool parse_format(struct part *part, const char *format, struct error *error)
{
	static const char *const pictures[] = { "bar", "graph", NULL };
	int picture = parse_word(format, pictures);

	if (picture >= 0) {
		part->type = PART_BAR + picture;
		part->value->used_in_graph |= part->type == PART_GRAPH;
		return use_as_number(part->value, error);
	}
	return parse_digits(part, format) ||
	       refuse(error,
		      "\"%.30s\" will not do behind the |; give bar, graph, a width up to %d, decimals such as .1, or both as in 5.1",
		      format, MAX_COLS);
}

/* Takes what stands between braces, and cuts it up. */
static bool parse_field(struct row *row, char *field, struct lookup lookup, struct error *error)
{
	char *bar = strrchr(field, '|');
	struct part *part = add_part(row, equal(field, ">") ? PART_GAP : PART_VALUE);

	if (part->type == PART_GAP)
		return true;
	if (bar)
		*bar = '\0';
	part->value = lookup.find(lookup.context, trim_blanks(field), error);
	return part->value && (!bar || parse_format(part, trim_blanks(bar + 1), error));
}

static bool parse_braces(struct row *row, const char **rest, struct lookup lookup,
			 struct error *error)
{
	const char *inside = *rest + 1;
	size_t length = strcspn(inside, "{}");

	if (*(*rest)++ == '}')
		return refuse(error, "a } has no { before it; write }} to show one");
	*rest += length + (inside[length] == '}');
	if (inside[length] != '}')
		return refuse(error, "{%.*s lacks its }; write {{ to show a brace",
			      (int)MIN(length, 40), inside);
	char *field = must(strndup(inside, length));
	bool valid = parse_field(row, trim_blanks(field), lookup, error);

	free(field);
	return valid;
}

static void parse_text(struct row *row, const char **rest)
{
	struct buffer raw = { 0 }, text = { 0 };

	for (const char *at = *rest; *at && (!strchr("{}", *at) || at[1] == *at); *rest = at) {
		buffer_add_byte(&raw, *at);
		at += strchr("{}", *at) ? 2 : 1;
	}
	append_visible(&text, buffer_text(&raw), LIMIT_TEXT);
	if (text.length)
		add_part(row, PART_TEXT)->text = text.data;
	buffer_free(&raw);
}

bool row_parse(struct row *row, const char **rest, struct lookup lookup, struct error *error)
{
	if (strlen(*rest) > LIMIT_TEXT) {
		*rest = "";
		return refuse(error, "that is too long; keep it to %d bytes", LIMIT_TEXT);
	}
	for (parse_text(row, rest); **rest; parse_text(row, rest)) {
		if (!parse_braces(row, rest, lookup, error))
			return false;
		if (row->parts[row->count - 1].type >= PART_GAP &&
		    row->filler_count++ == MOST_FILLERS)
			return refuse(error, "a row may have %d of {>}, bars and graphs at most",
				      MOST_FILLERS);
	}
	return true;
}

void row_free(struct row *row)
{
	for (int i = 0; i < row->count; i++)
		free(row->parts[i].text);
	free(row->parts);
}

static bool parse_operator(struct condition *condition, const char **rest, struct error *error)
{
	static const char *const signs[] = { "<", "==", "<=", ">", "!=", ">=", NULL };
	size_t length = strspn(*rest, "<>=!");
	char sign[4];

	copy_string(sign, MIN(length + 1, sizeof sign), *rest);
	*rest += length;
	/* The signs are in the order of the bits that they stand for. */
	condition->holds_if = equal(sign, "=") ? IF_EQUAL : (unsigned)(parse_word(sign, signs) + 1);
	return condition->holds_if ||
	       refuse(error, "%s is no comparison; give <, <=, ==, !=, >= or >", sign);
}

static bool parse_operand(struct condition *condition, struct error *error)
{
	const struct builtin *builtin = condition->value->builtin;
	bool orders =
		condition->holds_if != IF_EQUAL && condition->holds_if != (IF_LESS | IF_GREATER);
	char *text = condition->text, *quoted = unquote(text, "");

	if (quoted) {
		memmove(text, quoted, strlen(quoted) + 1);
		return true;
	}
	if (!*text)
		return refuse(error, "give a number or a text to compare with, as in temp > 70");
	if (strpbrk(text, "<>=&|{") || strcasestr(text, " and ") || strcasestr(text, " or "))
		return refuse(
			error,
			"it takes one comparison with a number or a text; if \"%.40s\" is that text, put it in quotes",
			text);
	if (parse_quantity(text, "%", &condition->number))
		return !orders || use_as_number(condition->value, error);
	return !orders || (builtin && builtin->read == read_time) ||
	       refuse(error, "\"%.40s\" is not a number; give one without a unit", text);
}

bool condition_parse(struct condition *condition, const char *text, struct lookup lookup,
		     struct error *error)
{
	size_t length = strcspn(text, "<>=!");
	const char *rest = text + length, *brace = memchr(text, '}', length);

	condition->number = NAN;
	/* Braces are not needed here, but the rows make them a habit. */
	if (*text == '{' && brace && brace + 1 + strspn(brace + 1, BLANKS) == rest)
		length = (size_t)(brace - ++text);
	char *name = must(strndup(text, length));

	condition->value = lookup.find(lookup.context, trim_blanks(name), error);
	free(name);
	if (!condition->value || !*rest)
		return condition->value;
	if (!parse_operator(condition, &rest, error))
		return false;
	condition->text = trim_blanks(must(strdup(rest + strspn(rest, BLANKS))));
	return parse_operand(condition, error);
}

bool condition_holds(const struct condition *condition)
{
	const struct value *value = condition->value;

	if (!value || !value->present)
		return !value;
	if (!condition->holds_if)
		return value->text.length && value->number != 0;
	if (!isnan(condition->number) && isnan(value->number))
		return condition->holds_if == (IF_LESS | IF_GREATER);
	int order = isnan(condition->number) ? strcmp(buffer_text(&value->text), condition->text)
					     : (value->number > condition->number) -
						       (value->number < condition->number);

	return condition->holds_if & (order < 0 ? IF_LESS : order > 0 ? IF_GREATER : IF_EQUAL);
}

void condition_free(struct condition *condition)
{
	free(condition->text);
}

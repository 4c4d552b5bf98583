#include "monitor/condition.h"

#include <math.h>
#include <strings.h>

#include "input/number.h"
#include "monitor/keys.h"
#include "util/config_line.h"
#include "util/parse.h"

#define SIGNS "<>=!"
#define CONTAINS " contains "

enum { IF_LESS = 1, IF_EQUAL = 2, IF_GREATER = 4, IF_UNEQUAL = IF_LESS | IF_GREATER, IF_PART = 8 };
enum { FORMATS_LIKE_NUMBERS = 3, MOST_COMPARISONS = 64 };

/* What stands between two of "and" and "or". */
struct comparison {
	bool follows_or, is_negated;
	struct value *value;
	unsigned holds_if; /* 0 for a value alone */
	char *text;
	double number; /* NAN unless the text is one */
	int time;
};

struct parser {
	struct monitor_config *config;
	const char *rest;
	bool names_have_keywords;
	struct error *error; /* or a warning, if the parsing succeeds */
};

static bool is_clock(const struct value *value)
{
	return value->builtin && value->builtin->read == read_time;
}

int parse_time_of_day(const char *text, const struct value *value)
{
	static const char formats[][12] = { "%H:%M", "%H:%M:%S", "%I:%M %p", "%I:%M:%S %p",
					    "%I %p", "%H",	 "%H.%M",    "%Hh%M" };
	size_t count = COUNT(formats) - (value && is_clock(value) ? 0 : FORMATS_LIKE_NUMBERS);

	for (size_t i = 0; i < count; i++) {
		struct tm time = { 0 };
		const char *end = strptime(text, formats[i], &time);

		if (end && !*end)
			return (time.tm_hour * 60 + time.tm_min) * 60 + time.tm_sec;
	}
	return NO_TIME;
}

static const char *find_or_end(const char *text, const char *word)
{
	const char *found = strcasestr(text, word);

	return found ? found : text + strlen(text);
}

static const char *next_joint(const char *text)
{
	const char *first_and = find_or_end(text, " and "), *first_or = find_or_end(text, " or ");

	return MIN(first_and, first_or);
}

/* Moves behind the word if it comes next. Before a sign, it is the name of a value. */
static bool skip_keyword(struct parser *parser, const char *word)
{
	const char *at = parser->rest + strspn(parser->rest, BLANKS);

	if (strncasecmp(at, word, strlen(word)) != 0 || at[strlen(word)] != ' ')
		return false;
	at += strlen(word) + strspn(at + strlen(word), BLANKS);
	if (equal(word, "not") && strchr(SIGNS, *at))
		return false;
	parser->rest = at;
	return true;
}

static struct value *parse_name(struct parser *parser)
{
	const char *start = parser->rest, *end = start + strcspn(start, SIGNS);
	/* Braces are not needed here, but the rows make them a habit. */
	const char *brace = *start == '{' ? memchr(start, '}', (size_t)(end - start)) : NULL;
	const char *joint = next_joint(start), *contains = find_or_end(start, CONTAINS);

	if (brace)
		end = brace;
	else if (!parser->names_have_keywords)
		end = MIN(end, MIN(joint, contains));
	start += brace != NULL;
	char *name = must(strndup(start, (size_t)(end - start)));
	struct value *value = find_value(parser->config, trim_blanks(name), parser->error);

	parser->rest = end + (brace != NULL);
	free(name);
	return value;
}

static bool parse_operator(struct parser *parser, struct comparison *comparison)
{
	/* The signs are in the order of the bits that they stand for. */
	static const char *const signs[] = { "<", "==", "<=", ">", "!=", ">=", NULL };
	const char *at = parser->rest + strspn(parser->rest, BLANKS);
	size_t length = strspn(at, SIGNS);
	char sign[4];

	if (!length) {
		comparison->holds_if = skip_keyword(parser, "contains") ? IF_PART : 0;
		return true;
	}
	copy_string(sign, MIN(length + 1, sizeof sign), at);
	parser->rest = at + length + strspn(at + length, BLANKS);
	comparison->holds_if =
		equal(sign, "=") ? IF_EQUAL : (unsigned)(parse_word(sign, signs) + 1);
	return comparison->holds_if ||
	       refuse(parser->error, "%s is no comparison; give <, <=, ==, !=, >=, > or contains",
		      sign);
}

/* It ends at the next "and" or "or" that is not in quotes. Tells whether it has quotes. */
static bool cut_operand(struct parser *parser, char **operand)
{
	const char *start = parser->rest;

	for (const char *end = next_joint(start);; end = next_joint(end + 1)) {
		char *copy = must(strndup(start, (size_t)(end - start))),
		     *quoted = unquote(copy, "");

		if (quoted || !*operand) {
			free(*operand);
			*operand = must(strdup(quoted ? quoted : trim_blanks(copy)));
			parser->rest = end;
		}
		free(copy);
		if (quoted || !*end || end - start > LIMIT_TEXT)
			return quoted;
	}
}

static bool parse_operand(struct parser *parser, struct comparison *comparison)
{
	struct value *value = comparison->value;
	bool is_quoted = cut_operand(parser, &comparison->text);
	bool orders = comparison->holds_if != IF_EQUAL && comparison->holds_if != IF_UNEQUAL;
	const char *text = comparison->text;

	if (comparison->holds_if == IF_PART)
		return true;
	comparison->time =
		is_quoted && !orders ? NO_TIME : parse_time_of_day(text, is_quoted ? NULL : value);
	if (is_quoted)
		return true;
	if (!*text)
		return refuse(parser->error,
			      "give a number or a text to compare with, as in temp > 70");
	if (strpbrk(text, "<>=&|{"))
		return refuse(
			parser->error,
			"join comparisons with \"and\" or \"or\"; if \"%.40s\" is a text, put it in quotes",
			text);
	bool is_number = parse_bare_number(text, &comparison->number);
	bool is_time = comparison->time != NO_TIME && (is_clock(value) || !value->builtin);

	value->used_as_time |= orders && is_time && !value->builtin;
	if (!orders || is_time)
		return true;
	if (is_clock(value) && !strchr(value->name, ':') && !equal(text, "24:00"))
		error_set(
			parser->error, ERROR_PARAMETER,
			"\"%.40s\" is no time of day, so this will not work; give one such as 7:30",
			text);
	if (is_number)
		return value_use_as_number(value, parser->error);
	return is_clock(value) ||
	       refuse(parser->error, "\"%.40s\" is not a number; give one without a unit", text);
}

static bool parse_comparison(struct parser *parser, struct condition *condition, bool follows_or)
{
	struct error *error = parser->error;

	if (condition->count == MOST_COMPARISONS)
		return refuse(error, "it may have %d comparisons at most", MOST_COMPARISONS);
	condition->comparisons = must(reallocarray(condition->comparisons, condition->count + 1,
						   sizeof(struct comparison)));
	struct comparison *comparison = &condition->comparisons[condition->count++];

	*comparison = (struct comparison){ follows_or, .number = NAN, .time = NO_TIME };
	while (skip_keyword(parser, "not"))
		comparison->is_negated = !comparison->is_negated;
	comparison->value = parse_name(parser);
	if (!comparison->value && condition->count > 1 && comparison[-1].text)
		error_append(error, "%s", ". A text with \"and\" or \"or\" in it needs quotes");
	return comparison->value && parse_operator(parser, comparison) &&
	       (!comparison->holds_if || parse_operand(parser, comparison));
}

static bool parse_all(struct parser parser, struct condition *condition)
{
	for (bool follows_or = false; parse_comparison(&parser, condition, follows_or);) {
		follows_or = skip_keyword(&parser, "or");
		if (!follows_or && !skip_keyword(&parser, "and"))
			return !*parser.rest ||
			       refuse(parser.error, "a comparison is missing before \"%.40s\"",
				      parser.rest);
	}
	return false;
}

void condition_read(struct condition *condition, struct monitor_config *config,
		    struct entries *entries, int key)
{
	const char *text = entries->values[key];
	struct error error = { 0 }, ignored;

	if (!text)
		return;
	bool valid = parse_all((struct parser){ config, text, false, &error }, condition);

	/* A path or a format may have a keyword in it, as in disk:/mnt/Films and TV > 90. */
	if (!valid && (starts_with(text, "disk:") || starts_with(text, "time:")) &&
	    next_joint(text) < text + strcspn(text, SIGNS)) {
		condition_free(condition);
		valid = parse_all((struct parser){ config, text, true, &ignored }, condition);
	} else if (valid && *error.message) {
		warning(entries, key, "%s", error.message);
	}
	for (size_t i = 0; i < condition->count; i++)
		value_use(condition->comparisons[i].value);
	if (!valid)
		mistake(entries, key, "%s", error.message);
}

static bool is_true_alone(const struct value *value)
{
	static const char *const denials[] = { "", "off", "false", "no", NULL };

	return parse_word(buffer_text(&value->text), denials) < 0 &&
	       (value->number != 0 || value->number_in_text);
}

static unsigned order_of(double a, double b)
{
	return a < b ? IF_LESS : a > b ? IF_GREATER : IF_EQUAL;
}

/* For a value that is present. A text such as "unavailable" is neither less nor greater than 70. */
static enum truth compare(const struct comparison *comparison)
{
	const struct value *value = comparison->value;
	const char *text = buffer_text(&value->text);
	unsigned holds_if = comparison->holds_if, order;
	int text_order = holds_if ? strcmp(text, comparison->text) : 0;
	int time = comparison->time == NO_TIME ? NO_TIME : parse_time_of_day(text, value);
	bool lacks_kind = isnan(comparison->number) ? comparison->time != NO_TIME && !value->builtin
						    : isnan(value->number);

	if (!holds_if)
		return is_true_alone(value) ? IS_TRUE : IS_FALSE;
	if (holds_if == IF_PART)
		return strstr(text, comparison->text) ? IS_TRUE : IS_FALSE;
	if (time != NO_TIME)
		order = order_of(time, comparison->time);
	else if (lacks_kind)
		return holds_if == IF_UNEQUAL ? IS_TRUE
		       : holds_if == IF_EQUAL ? IS_FALSE
					      : IS_UNKNOWN;
	else if (isnan(comparison->number))
		order = order_of(text_order, 0);
	else
		order = order_of(value->number, comparison->number);
	return holds_if & order ? IS_TRUE : IS_FALSE;
}

enum truth condition_truth(const struct condition *condition)
{
	enum truth any = IS_FALSE, all = IS_TRUE;

	for (size_t i = 0; i < condition->count; i++) {
		const struct comparison *comparison = &condition->comparisons[i];
		enum truth truth = comparison->value->present ? compare(comparison) : IS_UNKNOWN;

		if (comparison->follows_or) {
			any = MAX(any, all);
			all = IS_TRUE;
		}
		all = MIN(all, comparison->is_negated ? IS_TRUE - truth : truth);
	}
	return MAX(any, all);
}

bool condition_has_all_values(const struct condition *condition)
{
	for (size_t i = 0; i < condition->count; i++)
		if (!condition->comparisons[i].value->present)
			return false;
	return condition->count;
}

void condition_free(struct condition *condition)
{
	while (condition->count)
		free(condition->comparisons[--condition->count].text);
	free(condition->comparisons);
	condition->comparisons = NULL;
}

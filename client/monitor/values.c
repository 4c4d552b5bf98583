#include "monitor/values.h"

#include <locale.h>
#include <math.h>
#include <strings.h>

#include "monitor/keys.h"
#include "util/config_line.h"
#include "util/parse.h"

#define ANY_NUMBER ((struct range){ -1e18, 1e18, "" })

static void check_origin(struct entries *entries, const struct value *value)
{
	static const int for_outputs[] = { VALUE_JSON, VALUE_MATCH, VALUE_SCALE, VALUE_OFFSET };
	const char *from = required_text(entries, VALUE_FROM);
	int origins = (value->file != NULL) + (value->command != NULL) + (from != NULL);
	struct error error;

	if (value->builtin && !check_argument(value->builtin, value->name, &error))
		mistake_at(entries->file, entries->line, "%s", error.message);
	if (!value->builtin && strpbrk(value->name, "{}|:<>=! \t"))
		mistake_at(entries->file, entries->line,
			   "a value's name may have no blank, and none of { } | : < > = !");
	if (!value->builtin && !origins)
		mistake_at(entries->file, entries->line, "[value %s] needs a file or a command",
			   value->name);
	if (origins > 1)
		mistake(entries, from ? VALUE_FROM : VALUE_COMMAND,
			"give either a file, a command or from");
	if (from && (entries->values[VALUE_EVERY] || entries->values[VALUE_TIMEOUT]))
		mistake(entries, entries->values[VALUE_EVERY] ? VALUE_EVERY : VALUE_TIMEOUT,
			"this value is read whenever %.60s is; move the line to that one's section",
			from);
	else if (value->every_line && !value->command)
		mistake(entries, VALUE_EVERY, "line needs a command, such as tail -F FILE");
	for (size_t i = 0; value->builtin && i < COUNT(for_outputs); i++)
		if (entries->values[for_outputs[i]])
			mistake(entries, for_outputs[i],
				"put this into a [value] of another name, with from = %s",
				value->name);
}

static void read_match(struct entries *entries, struct value *value)
{
	const char *text = required_text(entries, VALUE_MATCH);
	char reason[100];

	if (!text)
		return;
	/* In any other locale, a dot or [°] would stand for a part of a character. */
	if (MB_CUR_MAX == 1)
		uselocale(newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL));
	value->match = must(malloc(sizeof *value->match));
	int failure = regcomp(value->match, text, REG_EXTENDED);

	if (failure) {
		regerror(failure, value->match, reason, sizeof reason);
		mistake(entries, VALUE_MATCH, "this is no POSIX extended expression: %s", reason);
		free(value->match);
		value->match = NULL;
	} else if (strstr(text, "\\d")) {
		warning(entries, VALUE_MATCH,
			"\\d means the letter d here; for a digit, write [0-9]");
	}
}

static void read_valid(struct entries *entries, struct value *value)
{
	const char *text = entries->values[VALUE_VALID], *dots = text ? strstr(text, "..") : NULL;
	char *low = dots ? must(strndup(text, (size_t)(dots - text))) : NULL;

	if (text && !(low && dots[2] != '.' && parse_quantity(low, "%", &value->lowest_valid) &&
		      parse_quantity(dots + 2, "%", &value->highest_valid) &&
		      value->lowest_valid <= value->highest_valid))
		wrong_value(entries, VALUE_VALID,
			    "the lowest and the highest number, as in -40..84");
	free(low);
}

/* A section with the name of a built-in value adjusts that, unless it has a source of its own. */
static void read_value(struct monitor_config *config, struct entries *entries)
{
	char *const *given = entries->values;
	bool has_source = given[VALUE_FILE] || given[VALUE_COMMAND] || given[VALUE_FROM];
	struct value *value =
		add_value(config, entries->name, has_source ? NULL : builtin_find(entries->name));

	value->section = entries;
	value->file = required_text(entries, VALUE_FILE);
	value->command = required_text(entries, VALUE_COMMAND);
	value->json = required_text(entries, VALUE_JSON);
	value->every_line = given[VALUE_EVERY] && strcasecmp(given[VALUE_EVERY], "line") == 0;
	if (!value->every_line)
		value->every = duration_value(entries, VALUE_EVERY, value->every);
	value->timeout =
		duration_value(entries, VALUE_TIMEOUT, value->every_line ? NEVER : value->timeout);
	if (given[VALUE_KEEP] && !is_off(given[VALUE_KEEP]))
		value->keep = duration_value(entries, VALUE_KEEP, 0);
	value->scale = number_value(entries, VALUE_SCALE, ANY_NUMBER, NAN);
	value->offset = number_value(entries, VALUE_OFFSET, ANY_NUMBER, NAN);
	read_match(entries, value);
	read_valid(entries, value);
	check_origin(entries, value);
}

static struct value *named_value(struct monitor_config *config, struct entries *entries, int key)
{
	char *name = must(strdup(entries->values[key])), *brace = strrchr(name, '}');
	bool has_braces = *name == '{' && brace && !brace[1];
	struct error error;

	if (has_braces)
		*brace = '\0';
	struct value *value = find_value(config, trim_blanks(name + has_braces), &error);

	if (!value || (key != VALUE_FROM && !value_use_as_number(value, &error)))
		mistake(entries, key, "%s", error.message);
	free(name);
	return value;
}

static void read_limit(struct monitor_config *config, struct entries *entries, int key,
		       struct limit *limit)
{
	const char *text = entries->values[key];

	if (text && !parse_number(text, &limit->number) &&
	    (known_value(config, text) || !strchr("+-.0123456789", *text)))
		limit->value = named_value(config, entries, key);
	else
		limit->number = number_value(entries, key, ANY_NUMBER, limit->number);
}

/* What names another value is read last, so that the order of the sections does not matter. */
static void link_value(struct monitor_config *config, struct value *value)
{
	struct entries *entries = value->section;

	read_limit(config, entries, VALUE_MIN, &value->min);
	read_limit(config, entries, VALUE_MAX, &value->max);
	double max = isnan(value->max.number) ? 100 : value->max.number;

	if (!value->min.value && !value->max.value && value->min.number >= max)
		mistake(entries, entries->values[VALUE_MAX] ? VALUE_MAX : VALUE_MIN,
			"min must be less than max, but they are %g and %g", value->min.number,
			max);
	if (!entries->values[VALUE_FROM] || !*entries->values[VALUE_FROM])
		return;
	struct value *from = named_value(config, entries, VALUE_FROM), *origin = from;

	while (origin && origin != value)
		origin = origin->from;
	if (origin)
		mistake(entries, VALUE_FROM,
			"this makes a circle, as %s would come from itself; give one of them a file or a command",
			value->name);
	else
		value->from = from;
}

void read_value_sections(struct monitor_config *config)
{
	for (size_t i = 0; i < config->file.named_count; i++)
		if (config->file.named[i].section == SECTION_VALUE)
			read_value(config, &config->file.named[i]);
	for (size_t i = 0; i < config->value_count && config->values[i]->section; i++)
		link_value(config, config->values[i]);
}

void free_values(struct monitor_config *config)
{
	for (size_t i = 0; i < config->value_count; i++) {
		struct value *value = config->values[i];

		if (value->match)
			regfree(value->match);
		free(value->match);
		buffer_free(&value->text);
		free(value->name);
		free(value);
	}
	free(config->values);
}

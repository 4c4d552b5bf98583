#include "monitor/names.h"

#include <math.h>
#include <strings.h>

#include "monitor/config.h"
#include "util/config_line.h"
#include "util/suggest.h"

#define USUAL_INTERVAL (2 * SECOND)
#define USUAL_TIMEOUT (5 * SECOND)
#define ONE_FORMAT \
	"a row takes one format, or bytes or duration and then a width, as in |bytes|5; a condition takes none"

enum { MOST_VALUES = 4096 };

struct value *add_value(struct monitor_config *config, const char *name,
			const struct builtin *builtin)
{
	struct value *value = must(malloc(sizeof *value));

	*value = (struct value){
		.name = must(strdup(name)),
		.builtin = builtin,
		.every = builtin && builtin->every ? builtin->every * SECOND : USUAL_INTERVAL,
		.timeout = USUAL_TIMEOUT,
		.scale = NAN,
		.offset = NAN,
		.lowest_valid = NAN,
		.highest_valid = NAN,
		.max = { builtin && builtin->unit ? NAN : 100 },
		.number = NAN,
		.expires = NEVER,
	};
	if (builtin)
		memcpy(value->name, builtin->name, strlen(builtin->name));
	config->values =
		must(reallocarray(config->values, config->value_count + 1, sizeof(struct value *)));
	return config->values[config->value_count++] = value;
}

struct value *known_value(const struct monitor_config *config, const char *name)
{
	for (size_t i = 0; i < config->value_count; i++)
		if (equal(config->values[i]->name, name))
			return config->values[i];
	return NULL;
}

bool check_argument(const struct builtin *builtin, const char *name, struct error *error)
{
	const char *colon = strchr(name, ':');

	if (colon && !*builtin->argument)
		return refuse(error, "%s takes nothing behind a colon; a format goes behind a |",
			      builtin->name);
	if (colon ? !colon[1] : builtin->needs_argument)
		return refuse(error, "write it as %s:%s", builtin->name, builtin->argument);
	return true;
}

static bool explain_unknown(const struct monitor_config *config, const char *name,
			    struct error *error)
{
	struct suggestion suggestion = { .typed = name };

	if (!*name)
		return refuse(error, "the name of a value is missing, such as cpu");
	for (size_t i = 0; i < config->value_count; i++)
		suggestion_consider(&suggestion, config->values[i]->name);
	for (const struct builtin *builtin = builtins; *builtin->name; builtin++)
		suggestion_consider(&suggestion, builtin->name);
	if (suggestion_is_near(&suggestion))
		return refuse(error, "there is no value \"%.60s\"; the nearest is %s%s", name,
			      suggestion.nearest,
			      strchr(name, '.') ? ", and a field goes behind a colon" : "");
	return refuse(
		error,
		"there is no value \"%.60s\"; add a section [value %.60s] with a file or a command",
		name, name);
}

/* Spells a name, without its colon, as the one section or built-in value does that has it. */
static bool correct_case(const struct monitor_config *config, char *name, struct error *error)
{
	const struct builtin *builtin = builtin_find(name);
	const char *spelling = builtin ? builtin->name : NULL;

	if (known_value(config, name) || (spelling && equal(spelling, name)))
		return true;
	for (size_t i = 0; i < config->value_count; i++) {
		const char *other = config->values[i]->name;

		if (strcasecmp(other, name) != 0)
			continue;
		if (spelling && !equal(spelling, other))
			return refuse(error, "%s could be %s or %s; spell it as one of them", name,
				      spelling, other);
		spelling = other;
	}
	if (!spelling)
		return explain_unknown(config, name, error);
	memcpy(name, spelling, strlen(spelling) + 1);
	return true;
}

static struct value *add_field(struct monitor_config *config, struct value *whole, const char *name,
			       struct error *error)
{
	const char *field = strchr(name, ':') + 1;

	if (!*field || *field == '.') {
		error_set(
			error, ERROR_PARAMETER,
			"write a field as in %s:title or %s:sensors.0.watts; a format goes behind a |",
			whole->name, whole->name);
		return NULL;
	}
	struct value *value = add_value(config, name, NULL);

	value->from = whole;
	value->field = strchr(value->name, ':') + 1;
	value->field += strspn(value->field, BLANKS);
	value->keep = whole->keep;
	return value;
}

/* `name` is spelled right. Before a colon, a built-in value that takes an argument comes first. */
static struct value *find_or_add(struct monitor_config *config, const char *name,
				 struct value *whole, struct error *error)
{
	const struct builtin *builtin = builtin_find(name);
	struct value *value = known_value(config, name);
	bool is_builtin = builtin && starts_with(name, builtin->name) &&
			  (*builtin->argument || !whole || whole->builtin);

	if (value)
		return value;
	if (config->value_count >= MOST_VALUES)
		error_set(error, ERROR_LIMIT, "a file may have %d values at most", MOST_VALUES);
	else if (strchr(name, '|') && !(is_builtin && *builtin->argument))
		error_set(error, ERROR_PARAMETER, ONE_FORMAT);
	else if (is_builtin)
		value = check_argument(builtin, name, error) ? add_value(config, name, builtin)
							     : NULL;
	else if (whole)
		value = add_field(config, whole, name, error);
	return value;
}

struct value *find_value(struct monitor_config *config, const char *typed, struct error *error)
{
	char *name = must(strdup(typed)), *colon = strchrnul(name, ':'), separator = *colon;
	struct value *value = NULL;

	*colon = '\0';
	if (strchr(name, '|')) {
		error_set(error, ERROR_PARAMETER, ONE_FORMAT);
	} else if (correct_case(config, name, error)) {
		struct value *whole = known_value(config, name);

		*colon = separator;
		value = find_or_add(config, name, whole, error);
	}
	free(name);
	return value;
}

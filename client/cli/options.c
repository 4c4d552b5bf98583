#include "cli/options.h"

#include <ctype.h>

#include "cli/messages.h"
#include "cli/values.h"
#include "util/clock.h"
#include "util/parse.h"
#include "util/suggest.h"

const char *const flag_names[] = { "json",  "no-wait", "help",	"version", "follow",  "delete",
				   "dots",  "svg",     "check", "config",  "timeout", "socket",
				   "panel", "take",    "null",	"example", NULL };

struct parser {
	struct options *options;
	char **next; /* the arguments that are left, up to a NULL */
	struct error *error;
};

bool options_given(const struct options *options, enum param param)
{
	return json_member(options->params, param_specs[param].name);
}

bool options_set(struct options *options, enum param param, const char *text, struct error *error)
{
	cJSON *value = value_of(param, text);

	if (!value)
		return refuse(error, "--%s takes %s, not \"%.60s\"", param_specs[param].name,
			      value_forms(param), text);
	params_set(options->params, param, value);
	return true;
}

void options_default(struct options *options, enum param param, const char *text)
{
	if (!options_given(options, param))
		params_set(options->params, param, value_of(param, text));
}

static const char *next_value(struct parser *parser, const char *name, const char *attached)
{
	if (!attached && !*parser->next)
		error_set(parser->error, ERROR_PARAMETER, "--%s needs a value", name);
	return attached || !*parser->next ? attached : *parser->next++;
}

/* Takes a yes or no behind the option, unless it is the only text, as in `write --blink on`. */
static const char *next_boolean(struct parser *parser)
{
	static const char *const words[] = { "true", "false", "yes", "no", "on", "off", NULL };
	const char *word = *parser->next;
	bool is_value = word && islower((unsigned char)*word) && parse_word(word, words) >= 0 &&
			(parser->next[1] || parser->options->word_count > 1);

	return is_value ? *parser->next++ : "yes";
}

static bool parse_param(struct parser *parser, const char *name, const char *value)
{
	bool negated = starts_with(name, "no-") && !value;
	enum param param = param_named(name + (negated ? 3 : 0));

	if (!param || (negated && param_specs[param].kind != KIND_BOOLEAN)) {
		parser->options->unknown = name;
		return true;
	}
	if (!value && param_specs[param].kind == KIND_BOOLEAN)
		value = negated ? "no" : next_boolean(parser);
	value = next_value(parser, name, value);
	if (param == P_VALUE) {
		parser->options->value = value;
		params_set(parser->options->params, param, cJSON_CreateNull());
		return value;
	}
	return value && options_set(parser->options, param, value, parser->error);
}

static bool parse_timeout(struct parser *parser, const char *text)
{
	double seconds = 0;

	if (!equal(text, "off") && !parse_duration(text, &seconds))
		return refuse(parser->error,
			      "--timeout takes " DURATION_FORMS ", or off, not \"%.60s\"", text);
	parser->options->deadline = seconds > 0 ? clock_now() + from_seconds(MIN(seconds, 1e9)) : 0;
	return true;
}

static bool parse_flag(struct parser *parser, enum flag flag, const char *name, const char *value)
{
	parser->options->flags |= flag;
	if (!(flag & FLAGS_WITH_VALUE))
		return !value || refuse(parser->error, "--%s takes no value", name);
	value = next_value(parser, name, value);
	if (flag == FLAG_CONFIG)
		parser->options->config = value;
	if (flag == FLAG_TAKE)
		parser->options->take = value;
	if (flag == FLAG_SOCKET)
		parser->options->socket = value;
	if (flag == FLAG_PANEL)
		parser->options->panel = value;
	return value && (flag != FLAG_TIMEOUT || parse_timeout(parser, value));
}

static bool parse_option(struct parser *parser, char *value)
{
	const char *name = strsep(&value, "=");
	int flag = parse_word(name, flag_names);

	/* Its name may be left out, and so is an argument. */
	if (equal(name, "example") && value) {
		parser->options->words[parser->options->word_count++] = value;
		value = NULL;
	}
	return flag >= 0 ? parse_flag(parser, 1U << flag, name, value)
			 : parse_param(parser, name, value);
}

static bool parse_letter(struct parser *parser, char letter)
{
	parser->options->flags |= letter == 'h' ? FLAG_HELP : FLAG_VERSION;
	return letter == 'h' || letter == 'V' ||
	       refuse(parser->error,
		      "there is no option -%c; options are spelled out, and such text goes behind a lone --",
		      letter);
}

/* Only a letter makes an option: "-5°C" and "--:--" are values. */
static bool parse_argument(struct parser *parser)
{
	struct options *options = parser->options;
	char *argument = *parser->next++;

	if (starts_with(argument, "--") && isalpha((unsigned char)argument[2]))
		return parse_option(parser, argument + 2);
	if (*argument == '-' && isalpha((unsigned char)argument[1]) && !argument[2])
		return parse_letter(parser, argument[1]);
	if (!equal(argument, "--"))
		options->words[options->word_count++] = argument;
	while (equal(argument, "--") && *parser->next)
		options->words[options->word_count++] = *parser->next++;
	return true;
}

bool options_parse(struct options *options, int argc, char **argv, struct error *error)
{
	struct parser parser = { options, argv + 1, error };

	*options = (struct options){ .params = cJSON_CreateObject(),
				     .words = must(calloc((size_t)argc + 1, sizeof(char *))) };
	while (argc && *parser.next)
		if (!parse_argument(&parser))
			return false;
	if (options->socket && !*options->socket) {
		log_warning("--socket is empty, and counts as not given");
		options->socket = NULL;
	}
	/* An unset shell variable must not send a script's text to another panel. */
	if (options->panel && !*options->panel)
		return refuse(error, "--panel is empty; give it a value, or leave it out");
	return !(options->socket && options->panel) ||
	       refuse(error, "give either --socket or --panel");
}

void options_free(struct options *options)
{
	cJSON_Delete(options->params);
	free(options->words);
}

static struct suggestion_text nearest_option(const char *name, const enum param *params,
					     unsigned flags)
{
	struct suggestion suggestion = { .typed = name };

	/* Other programs' words for the same thing. */
	if (starts_with(name, "line"))
		suggestion.typed = "row";
	if (starts_with(name, "time") && param_is_in(P_TTL, params))
		suggestion.typed = "ttl";
	for (; params && *params; params++)
		suggestion_consider(&suggestion, param_specs[*params].name);
	for (int flag = 0; flag_names[flag]; flag++)
		if ((flags | GENERAL_FLAGS) >> flag & 1)
			suggestion_consider(&suggestion, flag_names[flag]);
	return suggestion_text(&suggestion, "--", "");
}

bool options_check(struct options *options, const char *command, const enum param *params,
		   unsigned flags, struct error *error)
{
	const cJSON *foreign_param = options->params->child;
	unsigned foreign_flags = options->flags & ~(flags | GENERAL_FLAGS);

	if (options->unknown)
		return refuse(
			error,
			"there is no option --%s%s. Text that begins with -- goes behind a lone --",
			options->unknown, nearest_option(options->unknown, params, flags).text);
	while (foreign_param && param_find(foreign_param->string, params))
		foreign_param = foreign_param->next;
	if (!foreign_param && !foreign_flags)
		return !options->value || !param_is_in(P_VALUE, params) ||
		       options_set(options, P_VALUE, options->value, error);
	const char *name =
		foreign_param ? foreign_param->string : flag_names[__builtin_ctz(foreign_flags)];

	return refuse(error, "%s does not take --%s%s; lcdctl %s --help shows what it takes",
		      command, name, nearest_option(name, params, flags).text, command);
}

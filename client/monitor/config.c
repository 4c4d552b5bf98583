#include "monitor/config.h"

#include <math.h>
#include <strings.h>
#include <unistd.h>

#include "monitor/defaults.h"
#include "monitor/keys.h"
#include "util/suggest.h"

#define NAME_CHARACTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_.:-"
#define USUAL_INTERVAL (2 * SECOND)
#define USUAL_TIMEOUT (5 * SECOND)
#define ANY_NUMBER ((struct range){ -1e18, 1e18, "" })

enum { MOST_VALUES = 4096, LONGEST_LABEL = 256 };

static struct value *add_value(struct monitor_config *config, const char *name,
			       const struct builtin *builtin)
{
	struct value *value = must(malloc(sizeof *value));

	*value = (struct value){
		.name = must(strdup(name)),
		.builtin = builtin,
		.every = builtin && builtin->every ? builtin->every * SECOND : USUAL_INTERVAL,
		.timeout = USUAL_TIMEOUT,
		.scale = NAN,
		.max = builtin && builtin->is_rate ? NAN : 100,
		.number = NAN,
	};
	config->values =
		must(reallocarray(config->values, config->value_count + 1, sizeof(struct value *)));
	return config->values[config->value_count++] = value;
}

static struct value *known_value(const struct monitor_config *config, const char *name)
{
	for (size_t i = 0; i < config->value_count; i++)
		if (equal(config->values[i]->name, name))
			return config->values[i];
	return NULL;
}

static bool explain_unknown(const struct monitor_config *config, const char *name,
			    struct error *error)
{
	char bare[64];
	struct suggestion suggestion = { .typed = bare };

	copy_string(bare, MIN(strcspn(name, ":") + 1, sizeof bare), name);
	if (!*bare)
		return refuse(error, "the name of a value is missing, such as cpu");
	if (strchr(bare, '|'))
		return refuse(error, "a value takes one format in a row, and none in a condition");
	if (known_value(config, bare))
		return refuse(error, "%s takes nothing behind a colon; a format goes behind a |",
			      bare);
	for (size_t i = 0; i < config->value_count; i++)
		suggestion_consider(&suggestion, config->values[i]->name);
	for (const struct builtin *builtin = builtins; *builtin->name; builtin++)
		suggestion_consider(&suggestion, builtin->name);
	if (suggestion_is_near(&suggestion))
		return refuse(error, "there is no value \"%s\"; the nearest is %s", bare,
			      suggestion.nearest);
	return refuse(error,
		      "there is no value \"%s\"; add a section [value %s] with a file or a command",
		      bare, bare);
}

static bool check_argument(const struct builtin *builtin, const char *name, struct error *error)
{
	const char *colon = strchr(name, ':');

	if (colon && !*builtin->argument)
		return refuse(error, "%s takes nothing behind a colon; a format goes behind a |",
			      builtin->name);
	if (colon ? !colon[1] : builtin->needs_argument)
		return refuse(error, "write it as %s:%s", builtin->name, builtin->argument);
	return true;
}

static struct value *use_value(void *context, const char *name, struct error *error)
{
	struct monitor_config *config = context;
	struct value *value = known_value(config, name);
	const struct builtin *builtin = builtin_find(name);

	if (!value && !builtin)
		explain_unknown(config, name, error);
	else if (!value && config->value_count >= MOST_VALUES)
		error_set(error, ERROR_LIMIT, "a file may have %d values at most", MOST_VALUES);
	else if (!value && check_argument(builtin, name, error))
		value = add_value(config, name, builtin);
	if (value)
		value->used = true;
	return value;
}

static const char *required_text(struct entries *entries, int key)
{
	if (entries->values[key] && !*entries->values[key])
		mistake(entries, key, "the value is missing; give one, or remove the line");
	return entries->values[key];
}

static void check_origin(struct entries *entries, const struct value *value)
{
	struct error error;

	if (value->builtin && !check_argument(value->builtin, value->name, &error))
		mistake_at(entries->file, entries->line, "%s", error.message);
	if (!value->builtin && strpbrk(value->name, "{}|:<>=! \t"))
		mistake_at(entries->file, entries->line,
			   "a value's name may have no blank, and none of { } | : < > = !");
	if (!value->builtin && !value->file && !value->command)
		mistake_at(entries->file, entries->line, "[value %s] needs a file or a command",
			   value->name);
	if (value->file && value->command)
		mistake(entries, VALUE_COMMAND, "give either a file or a command");
	if (value->every_line && !value->command)
		mistake(entries, VALUE_EVERY, "line needs a command, such as tail -F FILE");
	if (value->builtin && (value->json || !isnan(value->scale)))
		mistake(entries, value->json ? VALUE_JSON : VALUE_SCALE,
			"this needs a file or a command");
}

/* A section with the name of a built-in value adjusts that, unless it has a source of its own. */
static void read_value(struct monitor_config *config, struct entries *entries)
{
	const char *every = entries->values[VALUE_EVERY];
	bool has_source = entries->values[VALUE_FILE] || entries->values[VALUE_COMMAND];
	struct value *value =
		add_value(config, entries->name, has_source ? NULL : builtin_find(entries->name));

	value->file = required_text(entries, VALUE_FILE);
	value->command = required_text(entries, VALUE_COMMAND);
	value->json = required_text(entries, VALUE_JSON);
	value->every_line = every && strcasecmp(every, "line") == 0;
	if (!value->every_line)
		value->every = duration_value(entries, VALUE_EVERY, value->every);
	value->timeout =
		duration_value(entries, VALUE_TIMEOUT, value->every_line ? NEVER : value->timeout);
	value->scale = number_value(entries, VALUE_SCALE, ANY_NUMBER, NAN);
	value->min = number_value(entries, VALUE_MIN, ANY_NUMBER, 0);
	value->max = number_value(entries, VALUE_MAX, ANY_NUMBER, value->max);
	double max = isnan(value->max) ? 100 : value->max;

	if (value->min >= max)
		mistake(entries, entries->values[VALUE_MAX] ? VALUE_MAX : VALUE_MIN,
			"min must be less than max, but they are %g and %g", value->min, max);
	check_origin(entries, value);
}

/* The names of screens and actions go to the daemon. */
static void check_name(struct entries *entries)
{
	if (*entries->name == '_' || entries->name[strspn(entries->name, NAME_CHARACTERS)])
		mistake_at(entries->file, entries->line,
			   "this name may have only A-Z a-z 0-9 _ . : - and no _ at its start");
}

static void check_screen(const struct monitor_config *config, struct entries *entries,
			 const struct screen *screen)
{
	check_name(entries);
	if (!screen->row_count)
		mistake_at(entries->file, entries->line, "[screen %s] is empty; give it a row1",
			   screen->name);
	if (config->screen_count == LIMIT_SCREENS + 1)
		mistake_at(entries->file, entries->line, "there may be %d screens at most",
			   LIMIT_SCREENS);
}

static void read_screen(struct monitor_config *config, struct entries *entries)
{
	struct lookup lookup = { use_value, config };
	const char *when = entries->values[SCREEN_WHEN];
	struct error error;

	config->screens = must(
		reallocarray(config->screens, config->screen_count + 1, sizeof *config->screens));
	struct screen *screen = &config->screens[config->screen_count++];

	*screen = (struct screen){ .name = must(strdup(entries->name)),
				   .properties = read_screen_properties(entries) };
	for (int row = 0; row < MAX_ROWS; row++) {
		const char *text = entries->values[SCREEN_ROW1 + row];

		while (text && !row_parse(&screen->rows[row], &text, lookup, &error))
			mistake(entries, SCREEN_ROW1 + row, "%s", error.message);
		if (text)
			screen->row_count = row + 1;
	}
	if (when && !condition_parse(&screen->when, when, lookup, &error))
		mistake(entries, SCREEN_WHEN, "%s", error.message);
	check_screen(config, entries, screen);
}

static void read_action(struct monitor_config *config, struct entries *entries)
{
	const char *label = required_text(entries, ACTION_LABEL);

	config->actions = must(
		reallocarray(config->actions, config->action_count + 1, sizeof *config->actions));
	config->actions[config->action_count++] = (struct action){
		.name = entries->name,
		.label = label ? label : entries->name,
		.command = required_text(entries, ACTION_COMMAND),
		.confirm = boolean_value(entries, ACTION_CONFIRM, false),
	};
	check_name(entries);
	if (label && strlen(label) > LONGEST_LABEL)
		mistake(entries, ACTION_LABEL, "that is too long; keep it to %d bytes",
			LONGEST_LABEL);
	if (!entries->values[ACTION_COMMAND])
		mistake_at(entries->file, entries->line, "[action %s] needs a command",
			   entries->name);
}

static void read_sections(struct monitor_config *config, struct config_file *file, int section,
			  void (*read_one)(struct monitor_config *, struct entries *))
{
	for (size_t i = 0; i < file->named_count; i++)
		if (file->named[i].section == section)
			read_one(config, &file->named[i]);
}

static void add_default_screens(struct monitor_config *config, struct panel_size size)
{
	struct buffer text = { 0 };
	struct config_file file;
	char hostname[256] = "";

	gethostname(hostname, sizeof hostname);
	write_default_screens(&text, size, (int)strlen(hostname),
			      known_value(config, "temp") || has_cpu_sensor());
	config_file_parse(&file, &monitor_syntax, text.data, text.length);
	read_sections(config, &file, SECTION_SCREEN, read_screen);
	config->has_default_screens = true;
	config_file_free(&file);
	buffer_free(&text);
}

struct monitor_config *monitor_config_parse(const char *bytes, size_t count, struct panel_size size)
{
	struct monitor_config *config = must(calloc(1, sizeof *config));

	buffer_append(&config->bytes, bytes, count);
	config_file_parse(&config->file, &monitor_syntax, bytes, count);
	read_sections(config, &config->file, SECTION_VALUE, read_value);
	read_sections(config, &config->file, SECTION_SCREEN, read_screen);
	read_sections(config, &config->file, SECTION_ACTION, read_action);
	if (!config->screen_count)
		add_default_screens(config, size);
	return config;
}

void monitor_config_free(struct monitor_config *config)
{
	if (!config)
		return;
	for (size_t i = 0; i < config->screen_count; i++) {
		struct screen *screen = &config->screens[i];

		for (int row = 0; row < MAX_ROWS; row++)
			row_free(&screen->rows[row]);
		condition_free(&screen->when);
		cJSON_Delete(screen->properties);
		free(screen->name);
	}
	for (size_t i = 0; i < config->value_count; i++) {
		buffer_free(&config->values[i]->text);
		free(config->values[i]->name);
		free(config->values[i]);
	}
	free(config->actions);
	free(config->screens);
	free(config->values);
	config_file_free(&config->file);
	buffer_free(&config->bytes);
	free(config);
}

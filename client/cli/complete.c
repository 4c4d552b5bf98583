/* The shells' completions ask here, so that they need no lists of their own. */
#include <stdio.h>

#include "cli/help.h"
#include "commands/handlers.h"
#include "monitor/projects.h"
#include "util/parse.h"

static void offer_words(const char *const *words)
{
	for (; words && *words; words++)
		puts(*words);
}

static void offer_screens(struct client *client)
{
	if (!try_call(client, "screen.list", NULL))
		return;
	const cJSON *screens = json_member(client->result, "screens"), *screen;

	cJSON_ArrayForEach(screen, screens)
		puts(json_string(screen, "screen"));
}

/* The parameter that the word is an option for, if it needs a value; else P_NONE. */
static enum param option_with_value(const char *word)
{
	enum param param = starts_with(word, "--") ? param_named(word + 2) : P_NONE;

	return param_specs[param].kind == KIND_BOOLEAN ? P_NONE : param;
}

static bool takes_value(const char *word)
{
	int flag = starts_with(word, "--") ? parse_word(word + 2, flag_names) : -1;

	return flag >= 0 ? FLAGS_WITH_VALUE >> flag & 1 : option_with_value(word) != P_NONE;
}

static void offer_options(const struct command *command)
{
	unsigned flags = GENERAL_FLAGS | (command ? command->flags : 0);

	for (int flag = 0; flag_names[flag]; flag++)
		if (flags >> flag & 1)
			printf("--%s\n", flag_names[flag]);
	for (const enum param *param = command ? command->params : NULL; param && *param; param++)
		printf("--%s\n", param_specs[*param].name);
}

static void offer_argument(struct client *client, const struct command *command, int position)
{
	static const char *const switches[] = { "toggle", "on", "off", NULL };

	if (command->run == run_screen && position == 1)
		offer_words(screen_verbs);
	else if ((command->run == run_screen && position == 2) ||
		 (command->run == run_dismiss && position == 1))
		offer_screens(client);
	else if (command->run == run_widget && position == 2)
		offer_words(param_specs[P_TYPE].words);
	else if (command->run == run_monitor && position == 1)
		for (const struct project *project = projects; project->name; project++)
			puts(project->name);
	else if (command->run == run_key)
		offer_words(param_specs[P_KEY].words);
	else if (command->run == run_display || command->run == run_backlight)
		offer_words(switches + (command->run == run_display));
}

void print_completions(struct client *client)
{
	char **words = client->arguments;
	int last = client->count - 1, position = 0;
	const struct command *command = NULL;

	for (int i = 0; i < last; i += 1 + takes_value(words[i]))
		if (!starts_with(words[i], "--") && !position++)
			command = command_find(words[i]);
	enum param param = last > 0 ? option_with_value(words[last - 1]) : P_NONE;

	if (param == P_SCREEN)
		offer_screens(client);
	else if (last > 0 && takes_value(words[last - 1]))
		offer_words(param_specs[param].words);
	else if (*words[last] == '-')
		offer_options(command);
	else if (command)
		offer_argument(client, command, position);
	else
		for (command = commands; command->name && !position; command++)
			puts(command->name);
}

#include "server/lcdproc/commands.h"

#define ANSWER(command, ...) \
	((command)->has_replied = true, client_say((command)->client, __VA_ARGS__))

/* Some clients read it by the position of its words. */
static bool command_hello(struct command *command)
{
	const struct model *model = display_config(command->client->service->display)->model;

	command->client->greeted = true;
	ANSWER(command, "connect LCDproc 0.5.9 protocol 0.3 lcd wid %d hgt %d cellwid 5 cellhgt 8",
	       model->cols, model->rows);
	return true;
}

static bool command_bye(struct command *command)
{
	command->has_replied = true;
	connection_drop(&command->client->connection);
	return true;
}

static bool command_noop(struct command *command)
{
	ANSWER(command, "noop complete");
	return true;
}

static bool command_info(struct command *command)
{
	ANSWER(command, "lcdd %s on a %s", LCDD_VERSION,
	       display_config(command->client->service->display)->model->name);
	return true;
}

static bool command_client_set(struct command *command)
{
	const char *option = command->arguments[0];

	if (!equal(option + (*option == '-'), "name"))
		return refuse(&command->error, "invalid parameter (%.40s)", option);
	free(command->client->name);
	command->client->name = must(strndup(command->arguments[1], LIMIT_LABEL));
	return true;
}

static bool command_sleep(struct command *command)
{
	ANSWER(command, "sleeping %.20s seconds", command->arguments[0]);
	ANSWER(command, "huh? ignored (not fully implemented)");
	return true;
}

static bool command_test_func(struct command *command)
{
	for (int i = 0; i <= command->count; i++)
		ANSWER(command, "test_func_func:  %d -> %s", i, command->arguments[i - 1]);
	return true;
}

static const struct handler {
	char name[16];
	int fewest, most;		      /* arguments */
	bool (*run)(struct command *command); /* NULL if it has no effect */
	const char *usage;
} handlers[] = {
	{ "widget_set", 3, MOST_WORDS, command_widget_set,
	  "<screenid> <widgetid> <widget-SPECIFIC-data>" },
	{ "widget_add", 3, 5, command_widget_add, "<screenid> <widgetid> <widgettype> [-in <id>]" },
	{ "widget_del", 2, 2, command_widget_del, "<screenid> <widgetid>" },
	{ "screen_add", 1, 1, command_screen_add, "<screenid>" },
	{ "screen_del", 1, 1, command_screen_del, "<screenid>" },
	{ "screen_set", 1, MOST_WORDS, command_screen_set, "<id> <option> <value> ..." },
	{ "backlight", 1, 1, command_backlight, "{on|off|toggle|blink|flash}" },
	{ "hello", 0, MOST_WORDS, command_hello },
	{ "bye", 0, MOST_WORDS, command_bye },
	{ "noop", 0, MOST_WORDS, command_noop },
	{ "info", 0, MOST_WORDS, command_info },
	{ "client_set", 2, 2, command_client_set, "-name <name>" },
	{ "client_add_key", 1, MOST_WORDS, command_client_add_key,
	  "[-exclusively|-shared] {<key>}+" },
	{ "client_del_key", 1, MOST_WORDS, command_client_del_key, "{<key>}+" },
	{ "menu_add_item", 3, MOST_WORDS, command_menu_add_item,
	  "<menuid> <newitemid> <type> [<text>] [<option>]+" },
	{ "menu_set_item", 3, MOST_WORDS, command_menu_set_item, "<menuid> <itemid> {<option>}+" },
	{ "menu_del_item", 2, 2, command_menu_del_item, "<menuid> <itemid>" },
	{ "menu_goto", 1, 2, command_menu_goto, "<menuid> [<predecessor_id>]" },
	{ "menu_set_main", 1, 1, command_menu_set_main, "<menuid>" },
	/* There are no spare outputs, but a client may give up if it is told so. */
	{ "output", 1, 1, NULL, "{on|off|<num>}" },
	{ "sleep", 1, 1, command_sleep, "<secs>" },
	{ "test_func", 0, MOST_WORDS, command_test_func },
};

static bool dispatch(struct command *command, const char *name)
{
	const struct handler *handler = handlers;

	while (!equal(handler->name, name))
		if (++handler == handlers + COUNT(handlers))
			return refuse(&command->error, "Invalid command \"%.40s\"", name);
	if (!command->client->greeted && handler->run != command_hello &&
	    handler->run != command_test_func)
		return refuse(&command->error, "Function returned error \"%s\"", name);
	if (command->count < handler->fewest || command->count > handler->most)
		return refuse(&command->error, "Usage: %s %s", name, handler->usage);
	if (command->count)
		command->screen = client_screen_find(command->client, command->arguments[0]);
	return !handler->run || handler->run(command);
}

void run_command(struct client *client, char *line)
{
	struct words words;
	bool parsed = split_words(line, &words);
	struct command command = { client, words.at + 1, words.count - 1 };

	if (parsed && words.count == 0)
		return;
	bool done = parsed ? dispatch(&command, words.at[0])
			   : refuse(&command.error, "Could not parse command");

	if (!command.has_replied)
		reply_outcome(&command, done);
}

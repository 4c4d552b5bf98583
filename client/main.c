#include <errno.h>
#include <stdio.h>

#include "cli/help.h"
#include "util/suggest.h"

static enum status unknown_command(const char *name)
{
	struct suggestion suggestion = { .typed = name };

	for (const struct command *command = commands; command->name; command++)
		suggestion_consider(&suggestion, command->name);
	return complain(WRONG_USAGE, "there is no command \"%s\"%s; lcdctl --help lists all", name,
			suggestion_text(&suggestion, "", "").text);
}

static enum status run_command(struct client *client, const struct command *command)
{
	struct error error;

	if (!options_check(&client->options, command->name, command->params, command->flags,
			   &error))
		return complain(WRONG_USAGE, "%s", error.message);
	if (client->count < command->fewest || client->count > command->most)
		return complain(WRONG_USAGE, "too %s arguments; usage: lcdctl %s %s",
				client->count > command->most ? "many" : "few", command->name,
				command->arguments);
	return command->run(client);
}

static const char *command_name(const struct options *options)
{
	/* The value of an unknown option counts as a word, and can stand before the command. */
	for (int i = 0; options->unknown && i < options->word_count; i++)
		if (command_find(options->words[i]))
			return options->words[i];
	return options->word_count ? options->words[0] : "status";
}

static enum status dispatch(struct client *client)
{
	const struct options *options = &client->options;
	const char *name = command_name(options);
	const struct command *command = command_find(name);

	client->arguments = options->words + 1;
	client->count = MAX(options->word_count - 1, 0);
	link_init(&client->link, options->socket, options->panel);
	if (options->flags & FLAG_VERSION)
		puts("lcdctl " LCDD_VERSION);
	else if (equal(name, "help") && client->count && command_find(client->arguments[0]))
		print_command_usage(command_find(client->arguments[0]));
	else if (equal(name, "help") || (options->flags & FLAG_HELP && !options->word_count))
		print_usage();
	else if (equal(name, "complete") && client->count)
		print_completions(client);
	else if (equal(name, "setup") || (options->unknown && equal(options->unknown, "setup")))
		return complain(WRONG_USAGE, "to set up a panel, run: sudo lcdd --setup");
	else if (!command)
		return unknown_command(name);
	else if (options->flags & FLAG_HELP)
		print_command_usage(command);
	else
		return run_command(client, command);
	return DONE;
}

int main(int argc, char **argv)
{
	struct client client = { .link.fd = -1 };
	struct error error;

	json_init();
	enum status status = options_parse(&client.options, argc, argv, &error)
				     ? dispatch(&client)
				     : complain(WRONG_USAGE, "%s", error.message);

	link_close(&client.link);
	options_free(&client.options);
	cJSON_Delete(client.result);
	/* The C library forgets the cause of a write that has failed earlier. */
	errno = EIO;
	if ((fflush(stdout) != 0 || ferror(stdout)) && status == DONE)
		status = complain(REFUSED, "cannot write the output: %s", strerror(errno));
	return (int)status;
}

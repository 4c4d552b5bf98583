#include <errno.h>
#include <limits.h>
#include <stdio.h>

#include "commands.h"
#include "suggest.h"

#define SCREEN_OPTIONS (SCREEN_PARAMS | LIGHT_PARAMS)
#define WRITE_OPTIONS (SCREEN_OPTIONS | BOX_PARAMS | TEXT_PARAMS)

static const struct command {
	const char *name, *arguments, *summary;
	enum status (*run)(struct client *client);
	int fewest, most; /* arguments */
	uint64_t params;
	unsigned flags;
} commands[] = {
	{ "write", "[TEXT]... [--follow]", "an argument a row, or standard input", run_write, 0,
	  INT_MAX, WRITE_OPTIONS, FLAG_FOLLOW },
	{ "clear", "[--row N | --all]", "empty a screen or a row, or delete all screens", run_clear,
	  0, 0, P(SCREEN) | P(ROW) | P(ALL) },
	{ "notify", "[TEXT]...", "an alert for 5 s, or as long as its text needs", run_notify, 0,
	  INT_MAX, WRITE_OPTIONS },
	{ "dismiss", "[SCREEN]", "end that alert, or all", run_dismiss, 0, 1, P(SCREEN) },
	{ "widget", "NAME [TYPE] [--delete]", "text, bar, graph, big or clock", run_widget, 1, 3,
	  SCREEN_OPTIONS | WIDGET_PARAMS, FLAG_DELETE },
	{ "screen", "list | VERB NAME", "set, get, show or delete a screen", run_screen, 0, 2,
	  SCREEN_OPTIONS | P(WIDGETS) },
	{ "glyph", "[CHAR ROW... | --delete]", "draw a character from rows like .#.#.", run_glyph,
	  0, INT_MAX, 0, FLAG_DELETE },
	{ "backlight", "[SETTING]...", "on, off, a colour, 40%, +10%, blink, breathe",
	  run_backlight, 0, 4, LIGHT_PARAMS },
	{ "contrast", "[LEVEL]", "0 to 100, or a step such as +5", run_contrast, 0, 1 },
	{ "display", "[on | off]", "switch the text, but not the light", run_display, 0, 1,
	  P(ON) | P(CONTRAST) },
	{ "show", "[--dots | --svg]", "the rows as text, or as the glass looks", run_show, 0, 0, 0,
	  FLAG_DOTS | FLAG_SVG },
	{ "watch", "", "the glass, live in the terminal", run_watch },
	{ "status", "", "size, state, and what is wrong (the default)", run_status },
	{ "send", "", "JSON messages in, replies out", run_send },
	{ "test", "", "patterns for contrast, wiring, size and ROM", run_test, 0, 0, P(DURATION) },
	{ "demo", "", "a tour of what lcdd can show", run_demo, 0, 0, P(DURATION) },
	{ "repair", "", "initialise the panel and rewrite it", run_repair },
	{ "verify", "", "read the panel back, and mend it", run_verify },
};

static void print_usage(void)
{
	puts("Usage: lcdctl [--socket PATH | --panel NAME] [--json] [--no-wait] COMMAND\n");
	for (const struct command *command = commands; command < commands + COUNT(commands);
	     command++)
		printf("  %s %-*s %s\n", command->name, 30 - (int)strlen(command->name),
		       command->arguments, command->summary);
	puts("\nlcdctl COMMAND --help lists its options. For example:\n"
	     "  lcdctl write \"Hello\" \"world\"\n"
	     "  lcdctl write --row 2 --align right \"21.5°C\"\n"
	     "  lcdctl widget cpu bar --row 2 --value 37\n"
	     "  lcdctl notify --color red \"Disk full\"\n"
	     "\nExit status: 0 done, 1 refused, 2 wrong usage, 3 no daemon, 4 the panel is offline.");
}

static void print_option(enum param param)
{
	static const char *const by_kind[] = {
		[KIND_NAME] = "NAME",	  [KIND_TEXT] = "TEXT", [KIND_INTEGER] = "N",
		[KIND_NUMBER] = "NUMBER", [KIND_TIME] = "TIME", [KIND_COMPOUND] = "JSON"
	};
	static const char *const by_param[PARAM_COUNT] = { [P_VALUES] = "N,N,...",
							   [P_COLOR] = "COLOR",
							   [P_CURSOR] = "ROW,COL[,STYLE]",
							   [P_BACKLIGHT] =
								   "on, off, COLOR or JSON" };
	const struct param_spec *spec = &param_specs[param];

	if (spec->kind == KIND_BOOLEAN)
		printf("  --%s, --no-%s\n", spec->name, spec->name);
	else if (spec->kind == KIND_WORD)
		printf("  --%-11s %s\n", spec->name, list_words(spec->words).text);
	else
		printf("  --%-11s %s%s\n", spec->name,
		       by_param[param] ? by_param[param] : by_kind[spec->kind],
		       spec->nullable ? ", or none" : "");
}

static void print_command_usage(const struct command *command)
{
	printf("Usage: lcdctl %s %s\n  %s\n%s", command->name, command->arguments, command->summary,
	       command->params ? "\n" : "");
	for (enum param param = 0; param < PARAM_COUNT; param++)
		if (command->params & PARAM_BIT(param))
			print_option(param);
}

static const struct command *find_command(const char *name)
{
	struct suggestion suggestion = { .typed = name };

	for (size_t i = 0; i < COUNT(commands); i++) {
		if (equal(name, commands[i].name))
			return &commands[i];
		suggestion_consider(&suggestion, commands[i].name);
	}
	complain(WRONG_USAGE,
		 "there is no command \"%s\"; the nearest is %s, and lcdctl --help lists all", name,
		 suggestion.nearest);
	return NULL;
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
	link_init(&client->link, client->options.socket, client->options.panel);
	enum status status = command->run(client);

	link_close(&client->link);
	return status;
}

static enum status run(struct client *client)
{
	const struct options *options = &client->options;
	const char *name = options->word_count ? options->words[0] : "status";

	client->arguments = options->words + 1;
	client->count = MAX(options->word_count - 1, 0);
	if (options->flags & FLAG_VERSION) {
		puts("lcdctl " LCDD_VERSION);
		return DONE;
	}
	if (equal(name, "help") || (options->flags & FLAG_HELP && !options->word_count)) {
		print_usage();
		return DONE;
	}
	const struct command *command = find_command(name);

	if (!command)
		return WRONG_USAGE;
	if (!(options->flags & FLAG_HELP))
		return run_command(client, command);
	print_command_usage(command);
	return DONE;
}

int main(int argc, char **argv)
{
	struct client client = { 0 };
	struct error error;

	json_init();
	enum status status = options_parse(&client.options, argc, argv, &error)
				     ? run(&client)
				     : complain(WRONG_USAGE, "%s", error.message);

	options_free(&client.options);
	cJSON_Delete(client.result);
	if (fflush(stdout) != 0 && status == DONE)
		status = complain(REFUSED, "cannot write the output: %s", strerror(errno));
	return (int)status;
}

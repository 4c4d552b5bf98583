#include "help.h"

#include <stdio.h>

#include "util/suggest.h"

void print_usage(void)
{
	puts("Usage: lcdctl [--socket PATH | --panel NAME] [--json] [--no-wait] COMMAND\n");
	for (const struct command *command = commands; command->name; command++)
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

void print_command_usage(const struct command *command)
{
	printf("Usage: lcdctl %s %s\n  %s\n%s", command->name, command->arguments, command->summary,
	       command->params ? "\n" : "");
	for (enum param param = 0; param < PARAM_COUNT; param++)
		if (command->params & PARAM_BIT(param))
			print_option(param);
}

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
	     "\nExit status: 0 done, 1 refused, 2 wrong usage, 3 no daemon, 4 the panel is offline,\n"
	     "5 a menu was left, or the answer is no, 78 a mistake in the monitor's file.");
}

static const char *value_form(enum param param)
{
	static const char *const by_kind[] = {
		[KIND_NAME] = "NAME",	 [KIND_TEXT] = "TEXT",	   [KIND_LINES] = "TEXT",
		[KIND_INTEGER] = "N",	 [KIND_NUMBER] = "NUMBER", [KIND_NUMBERS] = "N,N,...",
		[KIND_TIME] = "TIME",	 [KIND_WORD] = "WORD",	   [KIND_WORDS] = "WORD,...",
		[KIND_COLOR] = "COLOR",	 [KIND_DOTS] = "JSON",	   [KIND_OBJECT] = "JSON",
		[KIND_OBJECTS] = "JSON", [KIND_TEXTS] = "JSON",	   [KIND_ANY] = "JSON",
	};

	if (param == P_CURSOR)
		return "ROW,COL[,STYLE]";
	return param == P_BACKLIGHT ? "on|off|COLOR" : by_kind[param_specs[param].kind];
}

static void print_option(enum param param)
{
	const struct param_spec *spec = &param_specs[param];
	char form[48];

	if (spec->kind == KIND_BOOLEAN)
		snprintf(form, sizeof form, "--%s, --no-%s", spec->name, spec->name);
	else
		snprintf(form, sizeof form, "--%s %s", spec->name, value_form(param));
	printf("  %-24s  %s\n", form, spec->help);
	if (spec->words)
		printf("  %-24s    %s%s\n", "", spec->kind == KIND_TIME ? "also " : "",
		       list_words(spec->words).text);
}

void print_command_usage(const struct command *command)
{
	bool has_time = false, has_nullable = false;

	printf("Usage: lcdctl %s %s\n  %s\n%s", command->name, command->arguments, command->summary,
	       command->params ? "\n" : "");
	for (const enum param *param = command->params; param && *param; param++) {
		print_option(*param);
		has_time |= param_specs[*param].kind == KIND_TIME;
		has_nullable |= param_specs[*param].nullable;
	}
	if (has_time)
		printf("\nA TIME is like 500ms, 10s, 2m or 1h.%s\n",
		       has_nullable ? " The value none takes a setting back." : "");
}

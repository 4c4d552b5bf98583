#include "cli/help.h"

#include <stdio.h>

#include "util/suggest.h"

/* lcdctl's own options, and parameters that mean something else in this command. */
static const struct {
	const char *command;
	enum param param;
	const char *flag, *text;
} option_helps[] = {
	{ "write", P_NONE, "--follow", "keep showing the newest lines of standard input" },
	{ "notify", P_SCREEN, NULL, "the alert's name; by default notify" },
	{ "notify", P_TTL, NULL, "how long it stays; off keeps it until dismissed" },
	{ "notify", P_DURATION, NULL, "its turn among alerts, and the default of --ttl" },
	{ "dismiss", P_SCREEN, NULL, "the alert's name" },
	{ "widget", P_NONE, "--follow", "feed a bar, graph or big from standard input" },
	{ "widget", P_NONE, "--delete", "delete the widget" },
	{ "glyph", P_NONE, "--delete", "forget the drawing of CHAR" },
	{ "menu", P_NONE, "--timeout TIME", "end with status 5 if nothing is chosen by then" },
	{ "menu", P_NONE, "--null", "the input's items end with NUL, as in find -print0" },
	{ "menu", P_ITEM_VALUE, NULL, "the item to begin at" },
	{ "ask", P_NONE, "--follow", "print each step; the last line is the answer" },
	{ "ask", P_NONE, "--timeout TIME", "end with status 5 if there is no answer by then" },
	{ "ask", P_MIN, NULL, "the lowest number that can be chosen" },
	{ "ask", P_MAX, NULL, "the highest" },
	{ "ask", P_ITEM_VALUE, NULL, "the number to begin with, or yes or no" },
	{ "key", P_NONE, "--take KEY,...", "print these keys in place of their usual effect" },
	{ "key", P_HOLD, NULL, "press that long; with --take, print only such holds" },
	{ "key", P_SCREEN, NULL, "print only its --keys, or --take only on it" },
	{ "monitor", P_NONE, "--config FILE", "instead of /etc/lcdd/monitor.conf" },
	{ "monitor", P_NONE, "--check", "name the file's mistakes, or print its screens" },
	{ "monitor", P_NONE, "--example [NAME]", "list the ready projects, or print one's file" },
	{ "show", P_NONE, "--dots", "draw the glass in the terminal" },
	{ "show", P_NONE, "--svg", "print a picture of the glass" },
	{ "test", P_DURATION, NULL, "how long each pattern stays, in place of Enter" },
	{ "demo", P_DURATION, NULL, "about how long each part takes; by default 5s" },
};

/* The options that come first: the everyday ones, and then those of each type of widget. */
static const struct {
	const char *command, *type;
	const enum param *params;
} groups[] = {
	{ "write", NULL, PARAMS(P_ROW, P_ALIGN, P_OVERFLOW, P_SCREEN, P_PRIORITY, P_TTL, P_COLOR) },
	{ "notify", NULL, PARAMS(P_TTL, P_COLOR, P_SCREEN) },
	{ "screen", NULL, PARAMS(P_PRIORITY, P_DURATION, P_TTL, P_COLOR) },
	{ "widget", NULL, PARAMS(BOX_PARAMS, P_SCREEN) },
	{ "widget", "text", PARAMS(TEXT_PARAMS) },
	{ "widget", "bar", PARAMS(P_VALUE, P_MIN, P_MAX, P_PERCENT, P_DIRECTION) },
	{ "widget", "graph", PARAMS(P_VALUE, P_VALUES, P_MIN, P_MAX) },
	{ "widget", "big", PARAMS(P_TEXT, P_ALIGN) },
	{ "widget", "clock", PARAMS(P_FORMAT, P_BIG, P_ALIGN) },
};

static const struct {
	const char *command, *text;
} examples[] = {
	{ "write", "  lcdctl write \"First row\" \"Second row\"\n"
		   "  lcdctl write --priority high \"In front\"   # no turns with other screens\n"
		   "  lcdctl write --screen room --ttl 2m \"Room\" \"21.5°C\"\n"
		   "  journalctl -f -o cat | lcdctl write --follow" },
	{ "notify",
	  "  lcdctl notify --color green \"Backup done\"\n"
	  "  lcdctl notify --screen hot --ttl off \"Too hot\"   # until lcdctl dismiss hot" },
	{ "widget",
	  "  lcdctl widget level bar 37 --row 2\n"
	  "  lcdctl widget time clock --big\n"
	  "  rsync -a --info=progress2 from to | lcdctl widget copy bar --row 2 --follow" },
	{ "screen", "  lcdctl screen set room --duration 10s" },
	{ "glyph", "  lcdctl glyph ☺ ..... .#.#. ..... '#...#' .###." },
	{ "backlight", "  lcdctl backlight orange 40% --fade 1s" },
	{ "menu", "  station=$(lcdctl menu --title Radio Jazz News Off)" },
	{ "ask", "  lcdctl ask \"Shut down?\" && sudo poweroff\n"
		 "  volume=$(lcdctl ask Volume --min 0 --max 100 --value 30)" },
	{ "key", "  lcdctl key down down enter\n"
		 "  lcdctl key --hold 3s f1\n"
		 "  lcdctl key --take cw,ccw | while read -r key; do echo \"$key\"; done\n"
		 "The keys: up, down, left, right, enter, back, f1 to f8; a knob's cw and ccw." },
	{ "monitor",
	  "  lcdctl monitor --example thermometer > room.conf   # a commented file\n"
	  "  lcdctl monitor --config room.conf\n"
	  "With no file it shows screens that suit the panel. See man lcdd-monitor.conf.\n"
	  "To run /etc/lcdd/monitor.conf at boot: sudo systemctl enable --now lcdd-monitor" },
};

void print_usage(void)
{
	puts("Usage: lcdctl [--socket PATH | --panel NAME] [--json] [--no-wait] COMMAND\n\n"
	     "For example:\n"
	     "  lcdctl write \"Hello\" \"world\"\n"
	     "  lcdctl write --row 2 --align right \"21.5°C\"\n"
	     "  lcdctl widget cpu bar 37 --row 2\n"
	     "  lcdctl notify --color red \"Disk full\"\n\n"
	     "Commands:");
	for (const struct command *command = commands; command->name; command++)
		printf("  %s %-*s %s\n", command->name, 30 - (int)strlen(command->name),
		       command->arguments, command->summary);
	puts("\nlcdctl COMMAND --help lists its options. To set up a panel: sudo lcdd --setup\n"
	     "Exit status: 0 done, 1 refused, 2 wrong usage, 3 no daemon, 4 panel offline,\n"
	     "5 a menu was left or the answer is no, 78 a mistake in the monitor's file.");
}

static const char *value_form(enum param param)
{
	static const char *const by_kind[] = {
		[KIND_NAME] = "NAME",	 [KIND_TEXT] = "TEXT",	   [KIND_LINES] = "TEXT",
		[KIND_INTEGER] = "N",	 [KIND_NUMBER] = "NUMBER", [KIND_NUMBERS] = "N,N,...",
		[KIND_TIME] = "TIME",	 [KIND_WORD] = "WORD",	   [KIND_WORDS] = "WORD,...",
		[KIND_COLOR] = "COLOR",	 [KIND_DOTS] = "JSON",	   [KIND_OBJECT] = "JSON",
		[KIND_OBJECTS] = "JSON", [KIND_TEXTS] = "JSON",	   [KIND_ANY] = "VALUE",
	};

	if (param == P_CURSOR)
		return "ROW,COL[,STYLE]";
	return param == P_BACKLIGHT ? "on|off|COLOR" : by_kind[param_specs[param].kind];
}

static const char *describe(const struct command *command, enum param param)
{
	for (size_t i = 0; i < COUNT(option_helps); i++)
		if (option_helps[i].param == param && equal(option_helps[i].command, command->name))
			return option_helps[i].text;
	return param_specs[param].help;
}

static void print_flags(const struct command *command)
{
	for (size_t i = 0; i < COUNT(option_helps); i++)
		if (option_helps[i].flag && equal(option_helps[i].command, command->name))
			printf("  %-24s  %s\n", option_helps[i].flag, option_helps[i].text);
}

static void print_option(const struct command *command, enum param param)
{
	const struct param_spec *spec = &param_specs[param];
	char form[48];

	if (spec->kind == KIND_BOOLEAN)
		snprintf(form, sizeof form, "--%s, --no-%s", spec->name, spec->name);
	else
		snprintf(form, sizeof form, "--%s %s", spec->name, value_form(param));
	printf("  %-24s  %s\n", form, describe(command, param));
	if (spec->words && param != P_KEYS)
		printf("  %-24s    %s%s\n", "", spec->kind == KIND_TIME ? "also " : "",
		       list_words(spec->words).text);
}

static void print_groups(const struct command *command, bool printed[PARAM_COUNT])
{
	bool has_groups = false;

	for (size_t i = 0; i < COUNT(groups); i++) {
		if (!equal(groups[i].command, command->name))
			continue;
		if (groups[i].type)
			printf("\nFor the type %s:\n", groups[i].type);
		for (const enum param *param = groups[i].params; *param; param++) {
			print_option(command, *param);
			printed[*param] = has_groups = true;
		}
	}
	if (has_groups)
		puts("\nMore options:");
}

void print_command_usage(const struct command *command)
{
	bool has_time = command->flags & FLAG_TIMEOUT, printed[PARAM_COUNT] = { 0 };

	printf("Usage: lcdctl %s %s\n  %s\n", command->name, command->arguments, command->summary);
	for (size_t i = 0; i < COUNT(examples); i++)
		if (equal(examples[i].command, command->name))
			printf("\nFor example:\n%s\n", examples[i].text);
	if (command->params || command->flags)
		puts("\nOptions:");
	print_flags(command);
	print_groups(command, printed);
	for (const enum param *param = command->params; param && *param; param++) {
		if (!printed[*param])
			print_option(command, *param);
		has_time |= param_specs[*param].kind == KIND_TIME;
	}
	if (has_time)
		printf("\nA TIME is like 500ms, 10s, 2m or 1h.%s\n",
		       param_is_in(P_TTL, command->params) ? " The value none takes a setting back."
							   : "");
}

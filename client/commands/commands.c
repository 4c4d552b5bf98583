#include "commands/commands.h"

#include <limits.h>

#include "commands/handlers.h"

#define SCREEN_OPTIONS SCREEN_PARAMS, BACKLIGHT_PARAMS
#define WRITE_OPTIONS PARAMS(TEXT_PARAMS, BOX_PARAMS, SCREEN_OPTIONS)

const struct command commands[] = {
	{ "write", "[TEXT]... [--follow]", "an argument a row, or standard input", run_write, 0,
	  INT_MAX, WRITE_OPTIONS, FLAG_FOLLOW },
	{ "clear", "[--row N | --all]", "empty a screen or row, or delete all screens", run_clear,
	  0, 0, PARAMS(P_SCREEN, P_ROW, P_ALL) },
	{ "notify", "[TEXT]...", "an alert for 5 s, or longer for a long text", run_notify, 0,
	  INT_MAX, WRITE_OPTIONS },
	{ "dismiss", "[SCREEN]", "end that alert, or all", run_dismiss, 0, 1, PARAMS(P_SCREEN) },
	{ "widget", "NAME [TYPE [VALUE]]", "text, bar, graph, big or clock", run_widget, 1, 3,
	  PARAMS(WIDGET_PARAMS, SCREEN_OPTIONS), FLAG_DELETE | FLAG_FOLLOW },
	{ "screen", "list | VERB NAME", "set, get, show or delete a screen", run_screen, 0, 2,
	  PARAMS(SCREEN_OPTIONS, P_WIDGETS) },
	{ "glyph", "[CHAR ROW... | --delete]", "draw a character from rows like .#.#.", run_glyph,
	  0, INT_MAX, PARAMS(P_BUILTIN), FLAG_DELETE },
	{ "backlight", "[SETTING]...", "on, off, toggle, red, 40%, +10%, breathe", run_backlight, 0,
	  4, PARAMS(BACKLIGHT_PARAMS) },
	{ "contrast", "[LEVEL]", "0 to 100, or a step such as +5", run_contrast, 0, 1 },
	{ "display", "[on | off]", "switch the text, but not the light", run_display, 0, 1,
	  PARAMS(P_ON, P_CONTRAST) },
	{ "menu", "[--timeout T] [ITEM]...", "print the chosen item or line of input", run_menu, 0,
	  INT_MAX, PARAMS(P_TITLE, P_ITEM_VALUE), FLAG_TIMEOUT | FLAG_NULL },
	{ "ask", "[--timeout T] TITLE", "yes or no; a number with --min and --max", run_ask, 1, 1,
	  PARAMS(P_MIN, P_MAX, P_ITEM_VALUE, P_INCREMENT), FLAG_TIMEOUT | FLAG_FOLLOW },
	{ "key", "[NAME]...", "print keys as they come, or press these", run_key, 0, INT_MAX,
	  PARAMS(P_SCREEN, P_HOLD), FLAG_TAKE },
	{ "monitor", "[--config F] [--check]", "show the address, load and sensors", run_monitor, 0,
	  1, NULL, FLAG_CONFIG | FLAG_CHECK | FLAG_EXAMPLE },
	{ "show", "[--dots | --svg]", "the rows as text, or as the glass looks", run_show, 0, 0,
	  NULL, FLAG_DOTS | FLAG_SVG },
	{ "watch", "", "the glass, live in the terminal", run_watch },
	{ "status", "", "size, state, and what is wrong (the default)", run_status },
	{ "send", "", "JSON messages in, replies out", run_send },
	{ "test", "", "patterns for contrast, wiring, size and ROM", run_test, 0, 0,
	  PARAMS(P_DURATION) },
	{ "demo", "", "a tour of what lcdd can show", run_demo, 0, 0, PARAMS(P_DURATION) },
	{ "repair", "", "initialise the panel and rewrite it", run_repair },
	{ "verify", "", "read the panel back, and mend it", run_verify },
	{ NULL },
};

const struct command *command_find(const char *name)
{
	for (const struct command *command = commands; command->name; command++)
		if (equal(name, command->name))
			return command;
	return NULL;
}

#include "params.h"

#include "protocol.h"
#include "util/basics.h"

#define WORDS(...) .words = ((const char *const[]){ __VA_ARGS__, NULL })
#define MEMBERS(...) .members = (&(const struct signature){ __VA_ARGS__ })
#define TYPE_NAME(name) #name,

/* These keep differences finite. */
#define LARGEST 1e300
#define DAY 86400

static const char *const widget_types[] = { WIDGET_TYPES(TYPE_NAME) NULL };

static const char *const keys[] = { "up", "down", "left", "right", "enter", "back",
				    "f1", "f2",	  "f3",	  "f4",	   "f5",    "f6",
				    "f7", "f8",	  "cw",	  "ccw",   NULL };

/* clang-format off */
const struct param_spec param_specs[PARAM_COUNT] = {
	[P_SCREEN] = { "screen", KIND_NAME, "the screen's name; by default main" },
	[P_TEXT] = { "text", KIND_LINES, "what to show" },
	[P_ROW] = { "row", KIND_INTEGER, "the row, from 1 at the top", 1, MAX_ROWS },
	[P_COL] = { "col", KIND_INTEGER, "the column, from 1 at the left", 1, MAX_COLS },
	[P_WIDTH] = { "width", KIND_INTEGER, "cells across; by default up to the right edge",
		1, MAX_COLS, .nullable = true },
	[P_HEIGHT] = { "height", KIND_INTEGER, "rows down; by default 1, or all for big digits",
		1, MAX_ROWS, .nullable = true },
	[P_WIDGET] = { "widget", KIND_NAME, "the widget's name" },
	[P_TYPE] = { "type", KIND_WORD, "what a new widget is", .words = widget_types },
	[P_ALIGN] = { "align", KIND_WORD, "where text sits that is shorter than its room",
		WORDS("left", "center", "right") },
	[P_OVERFLOW] = { "overflow", KIND_WORD, "what text does that is too long",
		WORDS("scroll", "bounce", "clip", "ellipsis", "wrap") },
	[P_STEP] = { "step", KIND_TIME, "how long moving text stays at each cell or row", 0.01, DAY },
	[P_PAUSE] = { "pause", KIND_TIME, "how long it rests before it moves", 0, DAY },
	[P_RESTART] = { "restart", KIND_BOOLEAN, "whether a new text moves from its start" },
	[P_BLINK] = { "blink", KIND_BOOLEAN, "blink the text once a second" },
	[P_VALUE] = { "value", KIND_NUMBER, "the number; a graph takes it as its newest",
		-LARGEST, LARGEST },
	[P_VALUES] = { "values", KIND_NUMBERS, "all columns of a graph, the newest last",
		-LARGEST, LARGEST },
	[P_MIN] = { "min", KIND_NUMBER, "the lowest value; by default 0, or a graph's lowest",
		-LARGEST, LARGEST, .nullable = true },
	[P_MAX] = { "max", KIND_NUMBER, "the highest; by default 100, or a graph's highest",
		-LARGEST, LARGEST, .nullable = true },
	[P_DIRECTION] = { "direction", KIND_WORD, "which way a bar grows", WORDS("right", "up") },
	[P_PERCENT] = { "percent", KIND_BOOLEAN, "show the percentage at the end of a bar" },
	[P_FORMAT] = { "format", KIND_TEXT, "a clock's format, as for date; by default %H:%M" },
	[P_BIG] = { "big", KIND_BOOLEAN, "show a clock in big digits" },
	[P_PRIORITY] = { "priority", KIND_WORD, "only the screens with the highest are shown",
		WORDS("hidden", "background", "normal", "high", "alert") },
	[P_DURATION] = { "duration", KIND_TIME, "how long it is shown when its turn comes",
		0.01, LONGEST_TIME_SECONDS, .nullable = true },
	[P_TTL] = { "ttl", KIND_TIME, "delete the screen this long after its last change",
		0.01, LONGEST_TIME_SECONDS, WORDS("auto"), .nullable = true },
	[P_BOUND] = { "bound", KIND_BOOLEAN, "delete the screen when this connection closes" },
	[P_BACKLIGHT] = { "backlight", KIND_OBJECT, "the backlight while this screen is visible",
		MEMBERS("it", PARAMS(BACKLIGHT_PARAMS)), .nullable = true },
	[P_CURSOR] = { "cursor", KIND_OBJECT, "where the screen shows the cursor",
		MEMBERS("it", PARAMS(P_ROW, P_COL, P_STYLE)), .nullable = true },
	[P_STYLE] = { "style", KIND_WORD, "how the cursor looks",
		WORDS("underline", "block", "both") },
	[P_WIDGETS] = { "widgets", KIND_OBJECTS, "all widgets of the screen, from the bottom up",
		MEMBERS("a widget", PARAMS(WIDGET_PARAMS), PARAMS(P_WIDGET, P_TYPE)) },
	[P_ALL] = { "all", KIND_BOOLEAN, "delete every screen" },
	[P_CHAR] = { "char", KIND_TEXT, "the character that the glyph stands for" },
	[P_DOTS] = { "dots", KIND_DOTS, "the glyph's rows of five dots, from the top" },
	[P_BUILTIN] = { "builtin", KIND_BOOLEAN, "list the built-in signs and icons instead" },
	[P_ON] = { "on", KIND_BOOLEAN, "switch it on or off" },
	[P_BRIGHTNESS] = { "brightness", KIND_NUMBER, "of the backlight, from 0 to 100", 0, 100 },
	[P_COLOR] = { "color", KIND_COLOR, "of the backlight: a name such as orange, or #rrggbb" },
	[P_EFFECT] = { "effect", KIND_WORD, "what the backlight does over and over",
		WORDS("none", "blink", "breathe") },
	[P_PERIOD] = { "period", KIND_TIME, "how long one round of the effect takes", 0.02, DAY },
	[P_FADE] = { "fade", KIND_TIME, "how long this change of the backlight takes", 0, DAY },
	[P_CONTRAST] = { "contrast", KIND_NUMBER, "from 0 to 100", 0, 100 },
	[P_EVENTS] = { "events", KIND_WORDS, "the notifications that this connection gets",
		WORDS("frame", "screen", "backlight", "panel", "key", "menu", "release") },
	[P_KEY] = { "key", KIND_WORD, "the key to press", .words = keys },
	[P_KEYS] = { "keys", KIND_WORDS, "keys that it takes while visible, such as up,down",
		.words = keys, .nullable = true },
	[P_SECONDS] = { "seconds", KIND_TIME, "how long the key stays down; by default 0", 0, DAY },
	[P_HOLD] = { "hold", KIND_TIME, "take the keys only when they are held this long", 0, DAY },
	[P_MENU] = { "menu", KIND_NAME, "the menu's name" },
	[P_TITLE] = { "title", KIND_TEXT, "what stands above the entries" },
	[P_ITEMS] = { "items", KIND_OBJECTS, "the entries of the menu",
		MEMBERS("an item", PARAMS(P_ITEM, P_LABEL, P_ITEM_TYPE, ITEM_PROPERTIES), PARAMS(P_ITEM)) },
	[P_INLINE] = { "inline", KIND_BOOLEAN, "list the entries in the main menu itself" },
	[P_APPEND] = { "append", KIND_BOOLEAN, "add to the entries or keys that there are" },
	[P_HORIZONTAL] = { "horizontal", KIND_BOOLEAN, "put the entries side by side, if they fit" },
	[P_LIVE] = { "live", KIND_BOOLEAN, "tell of each step while a number or choice is edited" },
	[P_ITEM] = { "item", KIND_NAME, "the entry's name" },
	[P_LABEL] = { "label", KIND_TEXT, "what the entry shows; by default its name" },
	[P_ITEM_TYPE] = { "type", KIND_WORD, "what the entry is; by default an action",
		WORDS("action", "toggle", "choice", "number", "text", "menu") },
	[P_ITEM_VALUE] = { "value", KIND_ANY, "the entry's value, as its type has it", .nullable = true },
	[P_CHOICES] = { "choices", KIND_TEXTS, "the values that a choice can have" },
	[P_INCREMENT] = { "increment", KIND_NUMBER, "how much one key changes a number; by default 1",
		1e-9, LARGEST },
};
/* clang-format on */

bool param_is_in(enum param param, const enum param *list)
{
	for (; list && *list; list++)
		if (*list == param)
			return true;
	return false;
}

enum param param_find(const char *name, const enum param *list)
{
	for (; list && *list; list++)
		if (*name == *param_specs[*list].name && equal(name, param_specs[*list].name))
			return *list;
	return P_NONE;
}

enum param param_named(const char *name)
{
	for (enum param param = P_NONE + 1; param < PARAM_COUNT; param++)
		if (equal(name, param_specs[param].name))
			return param;
	return P_NONE;
}

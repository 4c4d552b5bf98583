#include <ctype.h>
#include <strings.h>

#include "server/lcdproc/commands.h"

/*
 * A letter for each argument: left, top, right and bottom; an amount, an unused width, a direction
 * and a speed; a text, or an icon's name.
 */
static const struct {
	char name[12], arguments[12];
} types[] = {
	[LCDPROC_STRING] = { "string", "ltT" },
	[LCDPROC_TITLE] = { "title", "T" },
	[LCDPROC_HBAR] = { "hbar", "lta" },
	[LCDPROC_VBAR] = { "vbar", "lta" },
	[LCDPROC_ICON] = { "icon", "ltI" },
	[LCDPROC_NUM] = { "num", "la" },
	[LCDPROC_SCROLLER] = { "scroller", "ltrbdsT" },
	[LCDPROC_FRAME] = { "frame", "ltrbwads" },
};

/* The players' icons are two cells wide. */
static const struct {
	char name[20], text[8];
} icons[] = {
	{ "BLOCK_FILLED", "█" },
	{ "HEART_OPEN", "♡" },
	{ "HEART_FILLED", "♥" },
	{ "ARROW_UP", "↑" },
	{ "ARROW_DOWN", "↓" },
	{ "ARROW_LEFT", "←" },
	{ "ARROW_RIGHT", "→" },
	{ "CHECKBOX_OFF", "☐" },
	{ "CHECKBOX_ON", "☑" },
	{ "CHECKBOX_GRAY", "☒" },
	{ "SELECTOR_AT_LEFT", "▶" },
	{ "SELECTOR_AT_RIGHT", "◀" },
	{ "ELLIPSIS", "…" },
	{ "STOP", "⏹ " },
	{ "PAUSE", "⏸ " },
	{ "PLAY", "▶ " },
	{ "PLAYR", "◀ " },
	{ "FF", "⏩ " },
	{ "FR", "⏪ " },
	{ "NEXT", "⏭ " },
	{ "PREV", "⏮ " },
	{ "REC", "⏺ " },
};

static bool find_frame(struct command *command, const struct client_screen *screen,
		       struct client_widget **frame)
{
	const char *option = command->count > 3 ? command->arguments[3] : "";

	*frame = NULL;
	if (!equal(option + (*option == '-'), "in"))
		return true;
	if (command->count < 5)
		return refuse(&command->error, "Specify a frame to place widget in");
	*frame = client_widget_find(screen, command->arguments[4]);
	return (*frame && (*frame)->type == LCDPROC_FRAME) ||
	       refuse(&command->error, "Error finding frame");
}

bool command_widget_add(struct command *command)
{
	struct client_screen *screen = client_screen_find(command->client, command->arguments[0]);
	const char *id = command->arguments[1];
	enum client_widget_type type = 0;
	struct client_widget *frame;

	if (!screen)
		return refuse(&command->error, "Invalid screen id");
	while (!equal(types[type].name, command->arguments[2]))
		if (++type == COUNT(types))
			return refuse(&command->error, "Invalid widget type");
	return find_frame(command, screen, &frame) &&
	       (client_widget_find(screen, id) ||
		client_widget_add(screen, id, type, frame, &command->error));
}

bool command_widget_del(struct command *command)
{
	struct client_screen *screen = client_screen_find(command->client, command->arguments[0]);
	struct client_widget *widget =
		screen ? client_widget_find(screen, command->arguments[1]) : NULL;

	if (!widget)
		return refuse(&command->error, "Invalid %s id", screen ? "widget" : "screen");
	client_widget_delete(screen, widget);
	return true;
}

static bool read_coordinate(const char *word, int *coordinate, struct error *error)
{
	return (isdigit((unsigned char)*word) && word_to_number(word, coordinate)) ||
	       refuse(error, "Invalid coordinates");
}

static bool read_icon(const char *word, const char **text, struct error *error)
{
	for (size_t i = 0; i < COUNT(icons); i++) {
		*text = icons[i].text;
		if (strcasecmp(word, icons[i].name) == 0)
			return true;
	}
	return refuse(error, "Invalid icon name");
}

static bool read_argument(char kind, const char *word, struct placement *place, const char **text,
			  struct error *error)
{
	switch (kind) {
	case 'l':
		return read_coordinate(word, &place->left, error);
	case 't':
		return read_coordinate(word, &place->top, error);
	case 'r':
		return read_coordinate(word, &place->right, error);
	case 'b':
		return read_coordinate(word, &place->bottom, error);
	case 'a':
		return word_to_number(word, &place->amount) || refuse(error, "Invalid number");
	case 'd':
		place->direction = *word;
		return (*word && strchr("hvm", *word)) || refuse(error, "Invalid direction");
	case 's':
		word_to_number(word, &place->speed);
		return true;
	case 'I':
		return read_icon(word, text, error);
	case 'T':
		*text = word;
		return true;
	default:
		return true;
	}
}

bool command_widget_set(struct command *command)
{
	struct client_screen *screen = client_screen_find(command->client, command->arguments[0]);
	struct client_widget *widget =
		screen ? client_widget_find(screen, command->arguments[1]) : NULL;
	struct placement place = { .left = 1, .top = 1 };
	const char *text = "";

	if (!widget)
		return refuse(&command->error, "Unknown %s id", screen ? "widget" : "screen");
	const char *kinds = types[widget->type].arguments;

	if ((size_t)command->count != 2 + strlen(kinds))
		return refuse(&command->error, "Wrong number of arguments");
	for (int i = 0; kinds[i]; i++)
		if (!read_argument(kinds[i], command->arguments[2 + i], &place, &text,
				   &command->error))
			return false;
	return client_widget_set(screen, widget, place, text, &command->error);
}

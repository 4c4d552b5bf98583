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

static struct client_widget *named_widget(const struct command *command, int argument)
{
	return command->screen ? client_widget_find(command->screen, command->arguments[argument])
			       : NULL;
}

bool command_widget_add(struct command *command)
{
	const char *option = command->count > 3 ? command->arguments[3] : "";
	bool is_in_frame = equal(option + (*option == '-'), "in");
	enum client_widget_type type = 0;

	if (!command->screen)
		return refuse(&command->error, "Invalid screen id");
	while (!equal(types[type].name, command->arguments[2]))
		if (++type == COUNT(types))
			return refuse(&command->error, "Invalid widget type");
	if (is_in_frame && command->count < 5)
		return refuse(&command->error, "Specify a frame to place widget in");
	struct client_widget *frame = is_in_frame ? named_widget(command, 4) : NULL;

	if (is_in_frame && (!frame || frame->type != LCDPROC_FRAME))
		return refuse(&command->error, "Error finding frame");
	return named_widget(command, 1) || client_widget_add(command->screen, command->arguments[1],
							     type, frame, &command->error);
}

bool command_widget_del(struct command *command)
{
	struct client_widget *widget = named_widget(command, 1);

	if (!widget)
		return refuse(&command->error, "Invalid %s id",
			      command->screen ? "widget" : "screen");
	client_widget_delete(command->screen, widget);
	return true;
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
	static const char edge_kinds[] = "ltrb";
	int *edges[] = { &place->left, &place->top, &place->right, &place->bottom };
	const char *edge = strchr(edge_kinds, kind);

	if (edge)
		return (isdigit((unsigned char)*word) &&
			word_to_number(word, edges[edge - edge_kinds])) ||
		       refuse(error, "Invalid coordinates");
	if (kind == 'a')
		return word_to_number(word, &place->amount) || refuse(error, "Invalid number");
	if (kind == 'I')
		return read_icon(word, text, error);
	if (kind == 'd') {
		place->direction = *word;
		return (*word && strchr("hvm", *word)) || refuse(error, "Invalid direction");
	}
	if (kind == 's')
		word_to_number(word, &place->speed);
	else if (kind == 'T')
		*text = word;
	return true;
}

bool command_widget_set(struct command *command)
{
	struct client_widget *widget = named_widget(command, 1);
	struct placement place = { .left = 1, .top = 1 };
	const char *text = "";

	if (!widget)
		return refuse(&command->error, "Unknown %s id",
			      command->screen ? "widget" : "screen");
	const char *kinds = types[widget->type].arguments;

	if ((size_t)command->count != 2 + strlen(kinds))
		return refuse(&command->error, "Wrong number of arguments");
	for (int i = 0; kinds[i]; i++)
		if (!read_argument(kinds[i], command->arguments[2 + i], &place, &text,
				   &command->error))
			return false;
	return client_widget_set(command->screen, widget, place, text, &command->error);
}

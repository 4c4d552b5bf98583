#include <ctype.h>
#include <strings.h>

#include "lcdproc/commands.h"

/*
 * A letter for each argument: left, top, right and bottom; an amount, an unused width, a direction
 * and a speed; a text, or an icon's name.
 */
static const struct {
	char name[12], arguments[12];
} types[] = {
	[PART_STRING] = { "string", "ltT" },
	[PART_TITLE] = { "title", "T" },
	[PART_HBAR] = { "hbar", "lta" },
	[PART_VBAR] = { "vbar", "lta" },
	[PART_ICON] = { "icon", "ltI" },
	[PART_NUM] = { "num", "la" },
	[PART_SCROLLER] = { "scroller", "ltrbdsT" },
	[PART_FRAME] = { "frame", "ltrbwads" },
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

static bool find_frame(struct command *command, const struct page *page, struct part **frame)
{
	const char *option = command->count > 3 ? command->arguments[3] : "";

	*frame = NULL;
	if (!equal(option + (*option == '-'), "in"))
		return true;
	if (command->count < 5)
		return refuse(&command->error, "Specify a frame to place widget in");
	*frame = part_find(page, command->arguments[4]);
	return (*frame && (*frame)->type == PART_FRAME) ||
	       refuse(&command->error, "Error finding frame");
}

bool command_widget_add(struct command *command)
{
	struct page *page = page_find(command->client, command->arguments[0]);
	const char *id = command->arguments[1];
	enum part_type type = 0;
	struct part *frame;

	if (!page)
		return refuse(&command->error, "Invalid screen id");
	while (!equal(types[type].name, command->arguments[2]))
		if (++type == COUNT(types))
			return refuse(&command->error, "Invalid widget type");
	return find_frame(command, page, &frame) &&
	       (part_find(page, id) || part_add(page, id, type, frame, &command->error));
}

bool command_widget_del(struct command *command)
{
	struct page *page = page_find(command->client, command->arguments[0]);
	struct part *part = page ? part_find(page, command->arguments[1]) : NULL;

	if (!part)
		return refuse(&command->error, "Invalid %s id", page ? "widget" : "screen");
	part_delete(page, part);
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
	struct page *page = page_find(command->client, command->arguments[0]);
	struct part *part = page ? part_find(page, command->arguments[1]) : NULL;
	struct placement place = { .left = 1, .top = 1 };
	const char *text = "";

	if (!part)
		return refuse(&command->error, "Unknown %s id", page ? "widget" : "screen");
	const char *kinds = types[part->type].arguments;

	if ((size_t)command->count != 2 + strlen(kinds))
		return refuse(&command->error, "Wrong number of arguments");
	for (int i = 0; kinds[i]; i++)
		if (!read_argument(kinds[i], command->arguments[2 + i], &place, &text,
				   &command->error))
			return false;
	return part_set(page, part, place, text, &command->error);
}

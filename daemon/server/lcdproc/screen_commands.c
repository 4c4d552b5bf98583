#include "server/lcdproc/commands.h"
#include "util/parse.h"

/* In the order of enum backlight_mode. */
static const char *const backlights[] = { "open", "on", "off", "blink", "flash", "toggle", NULL };

bool command_screen_add(struct command *command)
{
	if (command->screen)
		return refuse(&command->error, "Screen already exists");
	return client_screen_add(command->client, command->arguments[0], &command->error);
}

bool command_screen_del(struct command *command)
{
	if (!command->screen)
		return refuse(&command->error, "Unknown screen id");
	reply_outcome(command, true);
	withdraw_screen(command->screen);
	return true;
}

static bool switch_backlight(enum backlight_mode *backlight, const char *word)
{
	int wanted = parse_word(word, backlights);

	if (wanted == LIGHT_TOGGLE)
		*backlight = *backlight == LIGHT_OFF ? LIGHT_ON : LIGHT_OFF;
	else if (wanted >= 0)
		*backlight = wanted;
	return wanted >= 0;
}

bool command_backlight(struct command *command)
{
	struct client_screen *screen;

	switch_backlight(&command->client->backlight, command->arguments[0]);
	LIST_FOREACH(screen, &command->client->screens, link)
		client_screen_changed(screen);
	return true;
}

static bool set_priority(struct client_screen *screen, const char *word, struct error *error)
{
	static const char *const names[] = { "hidden", "background", "info", "foreground",
					     "alert",  "input",	     NULL };
	int named = parse_word(word, names), number;

	if (named >= 0)
		screen->priority = named;
	else if (word_to_number(word, &number) && number > 0)
		screen->priority = number <= 64	  ? PRIORITY_HIGH
				   : number < 192 ? PRIORITY_NORMAL
						  : PRIORITY_BACKGROUND;
	else
		return refuse(error, "invalid argument at -priority");
	return true;
}

static bool place_cursor(uint8_t *position, int number, int size, struct error *error)
{
	if (number < 1 || number > size)
		return refuse(error, "Cursor position outside screen");
	*position = (uint8_t)(number - 1);
	return true;
}

static void set_timeout(struct client_screen *screen, int frames)
{
	struct lcdproc *service = screen->client->service;

	screen->time_left = frames * FRAME_TIME;
	if (service->visible == screen)
		service->accounted = clock_now();
}

enum option {
	NAME,
	WID,
	HGT,
	PRIORITY,
	DURATION,
	TIMEOUT,
	HEARTBEAT,
	BACKLIGHT,
	CURSOR,
	CURSOR_X,
	CURSOR_Y
};

static const char *const options[] = { "name",	   "wid",      "hgt",	    "priority",
				       "duration", "timeout",  "heartbeat", "backlight",
				       "cursor",   "cursor_x", "cursor_y",  NULL };

/* Most bad values are passed over in silence, as clients have come to expect. */
static bool set_option(struct client_screen *screen, enum option option, const char *word,
		       struct error *error)
{
	static const char *const cursors[] = { "off", "under", "block", "on", NULL };
	const struct model *model = display_config(screen->client->service->display)->model;
	int cursor = parse_word(word, cursors), number;
	bool positive = word_to_number(word, &number) && number > 0;

	if (option == PRIORITY)
		return set_priority(screen, word, error);
	if (option == BACKLIGHT)
		return switch_backlight(&screen->backlight, word) ||
		       refuse(error, "unknown backlight mode");
	if (option == CURSOR_X)
		return place_cursor(&screen->cursor.col, number, model->cols, error);
	if (option == CURSOR_Y)
		return place_cursor(&screen->cursor.row, number, model->rows, error);
	if (option == CURSOR && cursor >= 0)
		screen->cursor.style = (uint8_t)MIN(cursor, CURSOR_BLOCK);
	else if (option == HEARTBEAT &&
		 (equal(word, "on") || equal(word, "off") || equal(word, "open")))
		screen->heartbeat = !equal(word, "off");
	else if (option == NAME && *word)
		client_screen_set_label(screen, word);
	else if (option == HGT && positive)
		screen->height = number;
	else if (option == DURATION && positive)
		screen->duration = number;
	else if (option == TIMEOUT && positive)
		set_timeout(screen, number);
	return true;
}

/* Each option gets a reply of its own. */
bool command_screen_set(struct command *command)
{
	struct client_screen *screen = command->screen;
	struct error *error = &command->error;

	if (command->count == 1)
		return refuse(error, "What do you want to set?");
	if (!screen)
		return refuse(error, "Unknown screen id");
	for (int i = 1; i < command->count; i++) {
		const char *name = command->arguments[i] + (*command->arguments[i] == '-');
		int option = parse_word(name, options);

		if (option < 0)
			reply_outcome(command, refuse(error, "invalid parameter"));
		else if (++i == command->count)
			reply_outcome(command, refuse(error, "-%s requires a parameter", name));
		else
			reply_outcome(command,
				      set_option(screen, option, command->arguments[i], error));
	}
	client_screen_changed(screen);
	return true;
}

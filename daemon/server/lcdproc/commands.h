/* LCDproc's commands. Clients parse some of the replies, so their wording is the protocol's. */
#pragma once

#include "server/lcdproc/model.h"
#include "server/lcdproc/words.h"

/* Sends the replies too. */
void run_command(struct client *client, char *line);

struct command {
	struct client *client;
	char **arguments; /* behind the command's name */
	int count;
	struct client_screen *screen; /* the one that the first argument names, or NULL */
	struct error error;
	bool has_replied; /* if not, the reply is "success" or the error */
};

bool command_screen_add(struct command *command);
bool command_screen_del(struct command *command);
bool command_screen_set(struct command *command);
bool command_backlight(struct command *command);

bool command_widget_add(struct command *command);
bool command_widget_del(struct command *command);
bool command_widget_set(struct command *command);

bool command_client_add_key(struct command *command);
bool command_client_del_key(struct command *command);
bool lcdproc_take_key(struct key_filter *filter, enum input_key key, const char *visible);

bool command_menu_add_item(struct command *command);
bool command_menu_set_item(struct command *command);
bool command_menu_del_item(struct command *command);
bool command_menu_goto(struct command *command);
bool command_menu_set_main(struct command *command);
void client_delete_menu(struct client *client);

void item_set_lcdproc_defaults(struct item *item);
void item_set_from_client(struct item *item, const char **member, const char *text);

/* Sets `next` or `previous`, or tells the client why not. */
void item_set_target(struct item *item, const char **member, const char *id, struct client *client);

/* Tells the client of each bad option. Returns whether the item got a new value. */
bool item_apply_options(struct item *item, const struct command *command, int first);

/* Deletes the screen, and tells its client `ignore` if it was visible. */
static inline void withdraw_screen(struct client_screen *screen)
{
	if (screen->client->service->visible == screen)
		client_screen_announce(screen, "ignore");
	client_screen_delete(screen);
}

static inline void reply_outcome(struct command *command, bool done)
{
	command->has_replied = true;
	if (done)
		client_say(command->client, "success");
	else
		client_say(command->client, "huh? %s", command->error.message);
}

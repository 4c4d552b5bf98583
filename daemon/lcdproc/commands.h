/* LCDproc's commands. Clients parse some of the replies, so their wording is the protocol's. */
#pragma once

#include "lcdproc/model.h"
#include "lcdproc/words.h"

/* Sends the replies too. */
void run_command(struct client *client, char *line);

struct command {
	struct client *client;
	char **arguments; /* behind the command's name */
	int count;
	struct error error;
	bool has_replied; /* or else its outcome is its reply */
};

bool command_screen_add(struct command *command);
bool command_screen_del(struct command *command);
bool command_screen_set(struct command *command);
bool command_backlight(struct command *command);

bool command_widget_add(struct command *command);
bool command_widget_del(struct command *command);
bool command_widget_set(struct command *command);

/* Deletes it, and tells its client if it was visible. */
static inline void withdraw_page(struct page *page)
{
	if (page->client->service->visible == page)
		client_say(page->client, "ignore %s", page->id);
	page_delete(page);
}

static inline void reply_outcome(struct command *command, bool done)
{
	command->has_replied = true;
	if (done)
		client_say(command->client, "success");
	else
		client_say(command->client, "huh? %s", command->error.message);
}

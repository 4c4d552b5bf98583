/* The keys that clients reserve, and who gets a press. */
#include <ctype.h>

#include "server/lcdproc/commands.h"

enum { MOST_RESERVATIONS = 128 };

struct reservation {
	char key[LIMIT_NAME];
	bool exclusive;
};

static struct reservation *find(const struct client *client, const char *key)
{
	for (int i = 0; i < client->reservation_count; i++)
		if (equal(client->reservations[i].key, key))
			return &client->reservations[i];
	return NULL;
}

static bool is_free(const struct lcdproc *service, const char *key, bool exclusive)
{
	const struct client *client;

	LIST_FOREACH(client, &service->clients, link) {
		const struct reservation *held = find(client, key);

		if (held && (exclusive || held->exclusive))
			return false;
	}
	return true;
}

static bool reserve(struct client *client, const char *key, bool exclusive)
{
	struct reservation new = { .exclusive = exclusive };
	size_t count = (size_t)client->reservation_count;

	if (!copy_string(new.key, sizeof new.key, key) || count == MOST_RESERVATIONS ||
	    !is_free(client->service, key, exclusive))
		return false;
	client->reservations = must(reallocarray(client->reservations, count + 1, sizeof new));
	client->reservations[client->reservation_count++] = new;
	return true;
}

bool command_client_add_key(struct command *command)
{
	const char *mode = *command->arguments[0] == '-' ? command->arguments[0] : NULL;
	bool exclusive = mode && equal(mode, "-exclusively");

	if (mode && !exclusive && !equal(mode, "-shared"))
		client_say(command->client, "huh? Invalid option: %.40s", mode);
	for (int i = mode != NULL; i < command->count; i++)
		if (!reserve(command->client, command->arguments[i], exclusive))
			client_say(command->client, "huh? Could not reserve key \"%.64s\"",
				   command->arguments[i]);
	return true;
}

bool command_client_del_key(struct command *command)
{
	struct client *client = command->client;

	for (int i = 0; i < command->count; i++) {
		struct reservation *reservation = find(client, command->arguments[i]);

		if (reservation)
			*reservation = client->reservations[--client->reservation_count];
	}
	return true;
}

/* LCDproc's names for the keys have a capital. To its clients, the knob is Down and Up. */
bool lcdproc_take_key(struct key_filter *filter, enum input_key key, const char *visible)
{
	struct lcdproc *service = CONTAINER_OF(filter, struct lcdproc, key_filter);
	const struct client_screen *screen = client_screen_named(service, visible);
	struct client *client;
	char name[LIMIT_NAME];

	key = key == INPUT_CW ? INPUT_DOWN : key == INPUT_CCW ? INPUT_UP : key;
	copy_string(name, sizeof name,
		    key == INPUT_BACK ? "escape" : param_specs[P_KEY].words[key]);
	*name = (char)toupper((unsigned char)*name);
	LIST_FOREACH(client, &service->clients, link) {
		const struct reservation *held = find(client, name);

		if (held && (held->exclusive || (screen && screen->client == client))) {
			client_say(client, "key %s", name);
			return true;
		}
	}
	return false;
}

/* The menu_* commands, and the events of a client's menu. */
#include "server/lcdproc/commands.h"
#include "util/parse.h"

#define ROOT_ID "_client_menu_"

/* In the order of enum item_type. */
static const char *const item_type_names[] = { "action", "checkbox", "ring", "slider", "alpha",
					       "menu",	 "numeric",  "ip",   NULL };

static void notify(struct menu_owner *owner, struct item *item, enum menu_event event)
{
	static const char words[][8] = {
		[MENU_CHOSEN] = "select", [MENU_CONFIRMED] = "update", [MENU_RAISED] = "plus",
		[MENU_LOWERED] = "minus", [MENU_OPENED] = "enter",     [MENU_CLOSED] = "leave",
	};
	struct client *client = CONTAINER_OF(owner, struct client, menu_owner);
	struct buffer value = { 0 };

	if (item->type == ITEM_CHOICE)
		buffer_printf(&value, "%d", (int)item->number);
	else
		item_print_value(item, &value);
	if (event == MENU_CONFIRMED || event == MENU_RAISED || event == MENU_LOWERED)
		client_say(client, "menuevent %s %s %s", words[event], item->id,
			   buffer_text(&value));
	else if (event == MENU_CHOSEN || event == MENU_OPENED || event == MENU_CLOSED)
		client_say(client, "menuevent %s %s", words[event], item->id);
	buffer_free(&value);
}

static struct menus *menus_of(const struct client *client)
{
	return &client->service->control->menus;
}

/* Before a client has items, only its root can be named. */
static struct item *find_item(const struct client *client, const char *id)
{
	return client->menu && *id ? item_find(client->menu, id) : client->menu;
}

/* Counts each byte twice, as a Latin-1 text can take that much in UTF-8. */
static bool check_room(struct command *command, int more_items)
{
	struct item_tally tally = menus_of(command->client)->tally;

	tally.items += more_items;
	for (int i = 0; i < command->count; i++)
		tally.bytes += 2 * strlen(command->arguments[i]);
	return menus_check_limits(tally, &command->error);
}

static void create_root(struct client *client)
{
	client->menu_owner.notify = notify;
	client->menu = item_new(&menus_of(client)->tally, NULL, ITEM_MENU, ROOT_ID, "");
	client->menu->owner = &client->menu_owner;
	item_set_lcdproc_defaults(client->menu);
	item_set_from_client(client->menu, &client->menu->label, client->name);
	menus_put(menus_of(client), client->menu, NULL);
}

bool command_menu_add_item(struct command *command)
{
	struct client *client = command->client;
	const char *parent_id = command->arguments[0], *id = command->arguments[1];
	struct item *parent = find_item(client, parent_id);
	int type = parse_word(command->arguments[2], item_type_names);
	bool has_text = command->count > 3 && *command->arguments[3] != '-';

	if (!client->name)
		return refuse(&command->error, "You need to give your client a name first");
	if (parent ? parent->type != ITEM_MENU : *parent_id && !equal(parent_id, ROOT_ID))
		return refuse(&command->error, "Cannot find menu id");
	if (!*id || equal(id, ROOT_ID) || find_item(client, id))
		return refuse(&command->error, "Item id already in use");
	if (type < 0)
		return refuse(&command->error, "Invalid menuitem type");
	if (item_depth(parent) >= LIMIT_NESTING)
		return refuse(&command->error, "Menus may nest %d deep at most", LIMIT_NESTING);
	if (!check_id(id, &command->error) || !check_room(command, client->menu ? 1 : 2))
		return false;
	if (!client->menu)
		create_root(client);
	struct item *item =
		item_new(client->menu->tally, parent ? parent : client->menu, type, id, "");

	item_set_from_client(item, &item->label, has_text ? command->arguments[3] : "");
	item_set_lcdproc_defaults(item);
	item_apply_options(item, command, 3 + has_text);
	menus_changed(menus_of(client), NULL);
	return true;
}

/* Of the commands that take a menu's id and an item's. */
static struct item *named_item(struct command *command)
{
	struct item *menu = find_item(command->client, command->arguments[0]);
	struct item *item = menu ? item_find(command->client->menu, command->arguments[1]) : NULL;

	if (!item)
		error_set(&command->error, ERROR_NOT_FOUND, "Cannot find %s",
			  menu ? "item" : "menu id");
	return item;
}

bool command_menu_set_item(struct command *command)
{
	struct item *item = named_item(command);

	if (!item || !check_room(command, 0))
		return false;
	menus_changed(menus_of(command->client),
		      item_apply_options(item, command, 2) ? item : NULL);
	return true;
}

/* The root goes with the last item. */
static void remove_item(struct client *client, struct item *item)
{
	if (item == client->menu)
		client->menu = NULL;
	menus_remove(menus_of(client), item);
	if (client->menu && TAILQ_EMPTY(&client->menu->items))
		remove_item(client, client->menu);
	menus_changed(menus_of(client), NULL);
}

bool command_menu_del_item(struct command *command)
{
	if (!command->client->menu)
		return refuse(&command->error, "Client has no menu");
	struct item *item = named_item(command);

	if (!item)
		return false;
	remove_item(command->client, item);
	return true;
}

void client_delete_menu(struct client *client)
{
	client->menu_owner.notify = NULL;
	if (client->menu)
		remove_item(client, client->menu);
}

bool command_menu_goto(struct command *command)
{
	struct item *item = find_item(command->client, command->arguments[0]);

	if (!item)
		return refuse(&command->error, "Cannot find menu id");
	if (command->count > 1)
		item_set_target(item, &item->previous, command->arguments[1], command->client);
	menus_go_to(menus_of(command->client), item);
	return true;
}

bool command_menu_set_main(struct command *command)
{
	struct menus *menus = menus_of(command->client);
	const char *id = command->arguments[0];
	struct item *item = equal(id, "_main_") ? menus->main : find_item(command->client, id);

	if (!item)
		return refuse(&command->error, "Cannot find menu id");
	menus_set_start(menus, item_can_be_opened(item) ? item : item->parent);
	return true;
}

/* A client's menus. */
#include "server/rpc/handlers.h"
#include "server/rpc/menu_items.h"

struct client_menu {
	struct menu_owner owner;
	struct item *root;
	struct display *display;
	struct caller *caller;
	LIST_ENTRY(client_menu) link;
};

static cJSON *describe_value(const struct item *item)
{
	switch (item->type) {
	case ITEM_TOGGLE:
		return cJSON_CreateBool(item->number == 1);
	case ITEM_CHOICE:
		return cJSON_CreateString(item_choice(item, (int)item->number));
	case ITEM_NUMBER:
		return json_exact_number(item->number);
	case ITEM_TEXT:
		return cJSON_CreateString(item->text);
	default:
		return *item->text ? cJSON_CreateRaw(item->text) : cJSON_CreateNull();
	}
}

static void add_path(cJSON *path, const struct item *item)
{
	if (item->owner || item->parent->owner)
		return;
	add_path(path, item->parent);
	cJSON_AddItemToArray(path, cJSON_CreateString(item->parent->id));
}

static void notify(struct menu_owner *owner, struct item *item, enum menu_event event)
{
	const struct client_menu *menu = CONTAINER_OF(owner, struct client_menu, owner);
	bool left = event == MENU_LEFT;
	bool is_step = event == MENU_RAISED || event == MENU_LOWERED ||
		       (event == MENU_CANCELLED && item->type != ITEM_TEXT);

	if (event != MENU_CHOSEN && event != MENU_CONFIRMED && !left &&
	    !(is_step && menu->root->tells_steps))
		return;
	cJSON *payload = cJSON_CreateObject();

	cJSON_AddStringToObject(payload, "menu", menu->root->id);
	cJSON_AddItemToObject(payload, "item",
			      left ? cJSON_CreateNull() : cJSON_CreateString(item->id));
	cJSON_AddItemToObject(payload, "value", left ? cJSON_CreateNull() : describe_value(item));
	add_path(cJSON_AddArrayToObject(payload, "path"), item);
	if (is_step)
		cJSON_AddTrueToObject(payload, "editing");
	display_announce(menu->display, EVENT_MENU, payload, menu->caller->number);
}

static struct client_menu *find_menu(const struct call *call)
{
	struct client_menu *menu;

	LIST_FOREACH(menu, &call->caller->menus, link)
		if (equal(menu->root->id, call->arguments.of[P_MENU].text))
			break;
	return menu;
}

static struct client_menu *existing_menu(const struct call *call)
{
	struct client_menu *menu = find_menu(call);

	if (!menu)
		error_set(
			call->edit.error, ERROR_NOT_FOUND,
			"this connection has no menu %s; make it with menu.set, and keep the connection open",
			call->arguments.of[P_MENU].text);
	return menu;
}

/* `menu` is the one of that name, or NULL if there is none yet. */
static void set_root(struct call *call, struct client_menu *menu, struct item *root)
{
	if (!menu) {
		menu = must(malloc(sizeof *menu));
		*menu = (struct client_menu){ { notify }, NULL, call->display, call->caller };
		LIST_INSERT_HEAD(&call->caller->menus, menu, link);
	}
	root->owner = &menu->owner;
	menus_put(control_menus(call->control), root, menu->root);
	menu->root = root;
}

static void append_items(struct item *menu, struct item *from)
{
	for (struct item *item; (item = TAILQ_FIRST(&from->items));) {
		TAILQ_REMOVE(&from->items, item, link);
		TAILQ_INSERT_TAIL(&menu->items, item, link);
		item->parent = menu;
	}
	item_free(from);
}

static bool boolean_or(const struct arguments *arguments, enum param param, bool otherwise)
{
	return arguments->given[param] ? arguments->of[param].boolean : otherwise;
}

/* What is not given stays as `old` has it. Without a title, the main menu lists the name. */
static void set_properties(struct item *root, const struct item *old,
			   const struct arguments *arguments)
{
	const char *old_title = old->is_untitled ? "" : old->label;
	const char *title = arguments->given[P_TITLE] ? arguments->of[P_TITLE].text : old_title;

	root->is_inline = boolean_or(arguments, P_INLINE, old->is_inline);
	root->is_horizontal = boolean_or(arguments, P_HORIZONTAL, old->is_horizontal);
	root->tells_steps = boolean_or(arguments, P_LIVE, old->tells_steps);
	root->is_untitled = !*title;
	item_set(root, &root->label, *title ? title : root->id);
}

/* The tally has both `old` and `root` in it. Appending keeps all but the root of the new one. */
static bool check_limits(const struct item *root, const struct client_menu *old, bool appends,
			 struct error *error)
{
	struct item_tally tally = *root->tally;

	if (appends)
		tally.items--;
	else if (old)
		item_deduct(&tally, old->root);
	return menus_check_limits(tally, error);
}

bool handle_menu_set(struct call *call)
{
	const struct arguments *arguments = &call->arguments;
	struct menus *menus = control_menus(call->control);
	struct client_menu *menu = find_menu(call);
	struct item *root =
		item_new(&menus->tally, NULL, ITEM_MENU, arguments->of[P_MENU].text, "");
	bool appends = menu && (arguments->of[P_APPEND].boolean || !arguments->given[P_ITEMS]);

	if (!check_label(arguments, P_TITLE, call->edit.error) ||
	    !read_items(call, root, appends ? menu->root : NULL) ||
	    !check_limits(root, menu, appends, call->edit.error)) {
		item_free(root);
		return false;
	}
	edit_note_unshown(&call->edit, arguments->of[P_TITLE].text);
	set_properties(appends ? menu->root : root, menu ? menu->root : root, arguments);
	if (appends)
		append_items(menu->root, root);
	else
		set_root(call, menu, root);
	menus_changed(menus, NULL);
	return true;
}

bool handle_menu_open(struct call *call)
{
	const struct input_settings *keys = &display_config(call->display)->keys;
	const struct client_menu *menu = existing_menu(call);
	const char *id = call->arguments.of[P_ITEM].text;

	if (!menu)
		return false;
	struct item *item = id ? item_find_inside(menu->root, id) : menu->root;

	if (id && !item)
		return fail(call->edit.error, ERROR_NOT_FOUND, "the menu %s has no item %s",
			    menu->root->id, id);
	menus_open(control_menus(call->control), item);
	if (!input_wired_keys(keys) && !keys->inject)
		buffer_add(
			&call->edit.warnings,
			"no key can answer this menu; name some under [keys] in the config, or set inject = yes there\n");
	else if (*control_failure(call->control))
		buffer_printf(&call->edit.warnings, "%s\n", control_failure(call->control));
	return true;
}

static void delete_menu(struct control *control, struct client_menu *menu)
{
	menu->owner.notify = NULL;
	menus_remove(control_menus(control), menu->root);
	LIST_REMOVE(menu, link);
	free(menu);
}

bool handle_menu_delete(struct call *call)
{
	struct client_menu *menu = existing_menu(call);

	if (!menu)
		return false;
	delete_menu(call->control, menu);
	menus_changed(control_menus(call->control), NULL);
	return true;
}

void caller_delete_menus(struct caller *caller, struct control *control)
{
	for (struct client_menu *menu = LIST_FIRST(&caller->menus), *next; menu; menu = next) {
		next = LIST_NEXT(menu, link);
		delete_menu(control, menu);
		if (!next)
			menus_changed(control_menus(control), NULL);
	}
}

/* A client's menus. */
#include "server/rpc/handlers.h"
#include "server/rpc/menu_items.h"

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
	const struct caller *caller = CONTAINER_OF(owner, struct caller, menu_owner);
	const struct item *root = item_root(item);
	bool left = event == MENU_LEFT;
	bool is_step = event == MENU_RAISED || event == MENU_LOWERED ||
		       (event == MENU_CANCELLED && item->type != ITEM_TEXT);

	if (event != MENU_CHOSEN && event != MENU_CONFIRMED && !left &&
	    !(is_step && root->tells_steps))
		return;
	cJSON *payload = cJSON_CreateObject();

	cJSON_AddStringToObject(payload, "menu", root->id);
	cJSON_AddItemToObject(payload, "item",
			      left ? cJSON_CreateNull() : cJSON_CreateString(item->id));
	cJSON_AddItemToObject(payload, "value", left ? cJSON_CreateNull() : describe_value(item));
	add_path(cJSON_AddArrayToObject(payload, "path"), item);
	if (is_step)
		cJSON_AddTrueToObject(payload, "editing");
	display_announce(caller->display, EVENT_MENU, payload, caller->number);
}

/* Says why in the call's error if there is none. */
static struct item *find_menu(const struct call *call)
{
	const char *name = call->arguments.of[P_MENU].text;
	struct item *root;

	TAILQ_FOREACH(root, &call->control->menus.main->items, link)
		if (root->owner == &call->caller->menu_owner && equal(root->id, name))
			return root;
	error_set(
		call->edit.error, ERROR_NOT_FOUND,
		"this connection has no menu %s; make it with menu.set, and keep the connection open",
		name);
	return NULL;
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
static bool check_limits(const struct item *root, const struct item *old, bool appends,
			 struct error *error)
{
	struct item_tally tally = *root->tally;

	if (appends)
		tally.items--;
	else if (old)
		item_deduct(&tally, old);
	return menus_check_limits(tally, error);
}

bool handle_menu_set(struct call *call)
{
	const struct arguments *arguments = &call->arguments;
	struct menus *menus = &call->control->menus;
	struct item *old = find_menu(call);
	struct item *root =
		item_new(&menus->tally, NULL, ITEM_MENU, arguments->of[P_MENU].text, "");
	bool appends = old && (arguments->of[P_APPEND].boolean || !arguments->given[P_ITEMS]);

	if (!check_label(arguments->of[P_TITLE].text, P_TITLE, call->edit.error) ||
	    !read_items(call, arguments->of[P_ITEMS].json, root, appends ? old : NULL) ||
	    !check_limits(root, old, appends, call->edit.error)) {
		item_free(root);
		return false;
	}
	edit_note_unshown(&call->edit, arguments->of[P_TITLE].text);
	set_properties(appends ? old : root, old ? old : root, arguments);
	root->owner = &call->caller->menu_owner;
	root->owner->notify = notify;
	if (appends)
		append_items(old, root);
	else
		menus_put(menus, root, old);
	menus_changed(menus, NULL);
	return true;
}

bool handle_menu_open(struct call *call)
{
	const struct input_settings *keys = &display_config(call->display)->keys;
	struct item *menu = find_menu(call);
	const char *id = call->arguments.of[P_ITEM].text;

	if (!menu)
		return false;
	struct item *item = id ? item_find_inside(menu, id) : menu;

	if (id && !item)
		return fail(call->edit.error, ERROR_NOT_FOUND, "the menu %s has no item %s",
			    menu->id, id);
	menus_open(&call->control->menus, item);
	if (!input_wired_keys(keys) && !keys->inject)
		buffer_add(
			&call->edit.warnings,
			"no key can answer this menu; name some under [keys] in the config, or set inject = yes there\n");
	else if (*call->control->input.failure)
		buffer_printf(&call->edit.warnings, "%s\n", call->control->input.failure);
	return true;
}

bool handle_menu_delete(struct call *call)
{
	static struct menu_owner nobody; /* the client is not told that the user has left it */
	struct item *menu = find_menu(call);

	if (!menu)
		return false;
	menu->owner = &nobody;
	menus_remove(&call->control->menus, menu);
	menus_changed(&call->control->menus, NULL);
	return true;
}

void caller_delete_menus(struct caller *caller, struct menus *menus)
{
	if (!caller->menu_owner.notify)
		return;
	caller->menu_owner.notify = NULL;
	for (struct item *root = TAILQ_FIRST(&menus->main->items), *next; root; root = next) {
		next = TAILQ_NEXT(root, link);
		if (root->owner == &caller->menu_owner)
			menus_remove(menus, root);
	}
	menus_changed(menus, NULL);
}

#include "server/rpc/menu_items.h"

#include "util/parse.h"

#define PUNCTUATION " .,-_/:@!?#$%&*+=()'\"<>[]{}\\^`|~;"

bool check_label(const char *text, enum param param, struct error *error)
{
	return !text || strlen(text) <= LIMIT_LABEL ||
	       fail(error, ERROR_LIMIT, "%s may have %d bytes at most in a menu, not %zu",
		    param_specs[param].name, LIMIT_LABEL, strlen(text));
}

/* Any JSON, which comes back when the action is chosen. */
static bool read_action(struct item *item, const struct arguments *arguments, struct error *error)
{
	struct buffer text = { 0 };

	if (arguments->of[P_ITEM_VALUE].json)
		json_print(&text, arguments->of[P_ITEM_VALUE].json);
	item_set(item, &item->text, buffer_text(&text));
	buffer_free(&text);
	return check_label(item->text, P_ITEM_VALUE, error);
}

static bool read_toggle(struct item *item, const struct arguments *arguments, struct error *error)
{
	item->number = arguments->of[P_ITEM_VALUE].boolean;
	return true;
}

static bool read_choice(struct item *item, const struct arguments *arguments, struct error *error)
{
	struct param_spec text = { "each choice", KIND_TEXT };
	union value value = arguments->of[P_ITEM_VALUE], choice;
	cJSON *member;

	cJSON_ArrayForEach(member, arguments->of[P_CHOICES].json) {
		if (!value_parse(&choice, member, &text, error) ||
		    !check_label(choice.text, P_CHOICES, error))
			return false;
		item_add_choice(item, choice.text, strlen(choice.text));
	}
	if (item->max < 0)
		return refuse(error, "a choice needs choices, such as [\"Day\",\"Night\"]");
	return !value.text || item_select_choice(item, value.text) ||
	       refuse(error, "value must be one of the choices, not \"%.40s\"", value.text);
}

static double number_or(const struct arguments *arguments, enum param param, double otherwise)
{
	return arguments->given[param] && !arguments->is_null[param] ? arguments->of[param].number
								     : otherwise;
}

static bool read_number(struct item *item, const struct arguments *arguments, struct error *error)
{
	item->min = number_or(arguments, P_MIN, item->min);
	item->max = number_or(arguments, P_MAX, item->max);
	item->increment = number_or(arguments, P_INCREMENT, item->increment);
	item->number = number_or(arguments, P_ITEM_VALUE, item->min);
	if (item->min > item->max)
		return refuse(error, "min must not be more than max, but they are %g and %g",
			      item->min, item->max);
	return (item->number >= item->min && item->number <= item->max) ||
	       refuse(error, "value must lie between min and max, %g and %g, not at %g", item->min,
		      item->max, item->number);
}

static bool read_text(struct item *item, const struct arguments *arguments, struct error *error)
{
	const char *text = arguments->of[P_ITEM_VALUE].text;

	item_set(item, &item->text, text ? text : "");
	item_set(item, &item->other_characters, PUNCTUATION);
	item->capitals = item->small_letters = item->digits = true;
	item->max_length = LIMIT_LABEL;
	return check_label(text, P_ITEM_VALUE, error);
}

static const struct {
	enum param params[5];
	enum param_kind value_kind;
	bool (*read)(struct item *item, const struct arguments *arguments, struct error *error);
} types[] = {
	[ITEM_ACTION] = { { P_ITEM_VALUE }, KIND_ANY, read_action },
	[ITEM_TOGGLE] = { { P_ITEM_VALUE }, KIND_BOOLEAN, read_toggle },
	[ITEM_CHOICE] = { { P_ITEM_VALUE, P_CHOICES }, KIND_TEXT, read_choice },
	[ITEM_NUMBER] = { { P_ITEM_VALUE, P_MIN, P_MAX, P_INCREMENT }, KIND_NUMBER, read_number },
	[ITEM_TEXT] = { { P_ITEM_VALUE }, KIND_TEXT, read_text },
	[ITEM_MENU] = { { P_ITEMS } },
};

static bool check_params(const struct arguments *arguments, struct error *error)
{
	static const enum param params[] = { ITEM_PROPERTIES };
	enum item_type type = arguments->of[P_ITEM_TYPE].integer;

	for (size_t i = 0; i < COUNT(params); i++)
		if (arguments->given[params[i]] && !arguments->is_null[params[i]] &&
		    !param_is_in(params[i], types[type].params))
			return refuse(
				error,
				"an item of the type %s has no %s; leave it out, or give another type",
				param_specs[P_ITEM_TYPE].words[type], param_specs[params[i]].name);
	return true;
}

static void note_unshown(struct edit *edit, const struct item *item)
{
	edit_note_unshown(edit, item->label);
	if (item->type == ITEM_TEXT)
		edit_note_unshown(edit, item->text);
	for (size_t at = 0; at < item->choices.length; at += strlen(item->choices.data + at) + 1)
		edit_note_unshown(edit, item->choices.data + at);
}

/* A plain string is an action's name and value. An item's `value` is of its type's kind. */
static bool read_arguments(struct call *call, cJSON *json, struct arguments *arguments)
{
	struct param_spec spec = param_specs[P_VALUE];
	union value *value = &arguments->of[P_ITEM_VALUE];

	if (cJSON_IsString(json)) {
		*arguments = (struct arguments){
			.of = { [P_ITEM].text = json->valuestring, [P_ITEM_VALUE].json = json }
		};
		return true;
	}
	if (!arguments_parse(arguments, json, param_specs[P_ITEMS].members, edit_size(&call->edit),
			     call->edit.error))
		return false;
	spec.kind = types[arguments->of[P_ITEM_TYPE].integer].value_kind;
	return check_params(arguments, call->edit.error) &&
	       check_label(arguments->of[P_LABEL].text, P_LABEL, call->edit.error) &&
	       (!value->json || value_parse(value, value->json, &spec, call->edit.error));
}

static bool read_item(struct call *call, cJSON *json, struct item *menu)
{
	struct arguments arguments;

	if (!read_arguments(call, json, &arguments))
		return false;
	enum item_type type = arguments.of[P_ITEM_TYPE].integer;
	const char *id = arguments.of[P_ITEM].text, *label = arguments.of[P_LABEL].text;
	struct item *item = item_new(menu->tally, menu, type, id, label ? label : id);

	item->is_plain = cJSON_IsString(json);
	if (types[type].read && !types[type].read(item, &arguments, call->edit.error))
		return false;
	note_unshown(&call->edit, item);
	return read_items(call, arguments.of[P_ITEMS].json, item, NULL);
}

static void list_ids(const struct item *menu, struct buffer *ids)
{
	const struct item *item;

	TAILQ_FOREACH(item, &menu->items, link)
		if (!item->is_plain)
			buffer_append(ids, &item->id, sizeof item->id);
}

static bool check_ids(const struct item *menu, const struct item *extended, struct error *error)
{
	struct buffer ids = { 0 };

	list_ids(menu, &ids);
	if (extended && ids.length)
		list_ids(extended, &ids);
	const char *id = find_repeated((void *)ids.data, ids.length / sizeof id);

	buffer_free(&ids);
	return !id || refuse(error, "items: the name %s is used twice; give each item its own", id);
}

bool read_items(struct call *call, const cJSON *list, struct item *menu,
		const struct item *extended)
{
	cJSON *object;
	int index = 0;

	cJSON_ArrayForEach(object, list) {
		if (item_depth(menu) == LIMIT_MENU_DEPTH)
			return fail(call->edit.error, ERROR_LIMIT, "menus may nest %d deep at most",
				    LIMIT_MENU_DEPTH);
		if (!read_item(call, object, menu)) {
			error_prefix(call->edit.error, "items[%d]: ", index);
			return false;
		}
		index++;
	}
	return check_ids(menu, extended, call->edit.error);
}

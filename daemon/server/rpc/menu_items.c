#include "server/rpc/menu_items.h"

#include "util/parse.h"

#define PUNCTUATION " .,-_/:@!?#$%&*+=()'\"<>[]{}\\^`|~;"

static bool check_length(const char *text, enum param param, struct error *error)
{
	return strlen(text) <= LIMIT_LABEL ||
	       fail(error, ERROR_LIMIT, "%s may have %d bytes at most in a menu, not %zu",
		    param_specs[param].name, LIMIT_LABEL, strlen(text));
}

bool check_label(const struct arguments *arguments, enum param param, struct error *error)
{
	return !arguments->given[param] || check_length(arguments->of[param].text, param, error);
}

/* An item's `value` is of the kind that its type asks for. It stays zero if it is not given. */
static bool read_value(const struct arguments *arguments, enum param_kind kind, union value *value,
		       struct error *error)
{
	struct param_spec spec = param_specs[P_VALUE];

	spec.kind = kind;
	return !arguments->of[P_ITEM_VALUE].json ||
	       value_parse(value, arguments->of[P_ITEM_VALUE].json, &spec, error);
}

static void set_json_value(struct item *item, const cJSON *value)
{
	struct buffer text = { 0 };

	if (value)
		json_print(&text, value);
	item_set(item, &item->text, buffer_text(&text));
	buffer_free(&text);
}

/* Any JSON, which comes back when the action is chosen. */
static bool read_action(struct item *item, const struct arguments *arguments, struct error *error)
{
	set_json_value(item, arguments->of[P_ITEM_VALUE].json);
	return check_length(item->text, P_ITEM_VALUE, error);
}

static bool read_toggle(struct item *item, const struct arguments *arguments, struct error *error)
{
	union value value = { 0 };
	bool valid = read_value(arguments, KIND_BOOLEAN, &value, error);

	item->number = value.boolean;
	return valid;
}

static bool read_choice(struct item *item, const struct arguments *arguments, struct error *error)
{
	struct param_spec text = { "each choice", KIND_TEXT };
	union value value = { 0 }, choice;
	cJSON *member;

	if (!read_value(arguments, KIND_TEXT, &value, error))
		return false;
	cJSON_ArrayForEach(member, arguments->of[P_CHOICES].json) {
		if (!value_parse(&choice, member, &text, error) ||
		    !check_length(choice.text, P_CHOICES, error))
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
	union value value = { .number = item->min };

	if (!read_value(arguments, KIND_NUMBER, &value, error))
		return false;
	item->number = value.number;
	if (item->min > item->max)
		return refuse(error, "min must not be more than max, but they are %g and %g",
			      item->min, item->max);
	return (item->number >= item->min && item->number <= item->max) ||
	       refuse(error, "value must lie between min and max, %g and %g, not at %g", item->min,
		      item->max, item->number);
}

static bool read_text(struct item *item, const struct arguments *arguments, struct error *error)
{
	union value value = { .text = "" };

	if (!read_value(arguments, KIND_TEXT, &value, error) ||
	    !check_length(value.text, P_ITEM_VALUE, error))
		return false;
	item_set(item, &item->text, value.text);
	item_set(item, &item->other_characters, PUNCTUATION);
	item->capitals = item->small_letters = item->digits = true;
	item->max_length = LIMIT_LABEL;
	return true;
}

static const struct {
	enum param params[5];
	bool (*read)(struct item *item, const struct arguments *arguments, struct error *error);
} types[] = {
	[ITEM_ACTION] = { { P_ITEM_VALUE }, read_action },
	[ITEM_TOGGLE] = { { P_ITEM_VALUE }, read_toggle },
	[ITEM_CHOICE] = { { P_ITEM_VALUE, P_CHOICES }, read_choice },
	[ITEM_NUMBER] = { { P_ITEM_VALUE, P_MIN, P_MAX, P_INCREMENT }, read_number },
	[ITEM_TEXT] = { { P_ITEM_VALUE }, read_text },
	[ITEM_MENU] = { { P_ITEMS } },
};

static bool check_params(enum item_type type, const struct arguments *arguments,
			 struct error *error)
{
	static const enum param params[] = { ITEM_PROPERTIES };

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

static bool read_list(struct call *call, const cJSON *list, struct item *menu,
		      const struct item *extended, int depth);

static bool read_plain_item(struct call *call, const cJSON *string, struct item *menu)
{
	struct item *item =
		item_new(menu->tally, menu, ITEM_ACTION, string->valuestring, string->valuestring);

	item->is_plain = true;
	set_json_value(item, string);
	note_unshown(&call->edit, item);
	return check_length(item->label, P_LABEL, call->edit.error);
}

static bool read_item(struct call *call, cJSON *object, struct item *menu, int depth)
{
	struct error *error = call->edit.error;
	struct arguments arguments;

	if (!arguments_parse(&arguments, object, param_specs[P_ITEMS].members,
			     edit_size(&call->edit), error))
		return false;
	enum item_type type = arguments.of[P_ITEM_TYPE].integer;
	const char *id = arguments.of[P_ITEM].text;

	if (!check_params(type, &arguments, error) || !check_label(&arguments, P_LABEL, error))
		return false;
	struct item *item = item_new(menu->tally, menu, type, id,
				     arguments.given[P_LABEL] ? arguments.of[P_LABEL].text : id);

	if (types[type].read && !types[type].read(item, &arguments, error))
		return false;
	note_unshown(&call->edit, item);
	return read_list(call, arguments.of[P_ITEMS].json, item, NULL, depth + 1);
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

static bool read_list(struct call *call, const cJSON *list, struct item *menu,
		      const struct item *extended, int depth)
{
	cJSON *object;
	int index = 0;

	cJSON_ArrayForEach(object, list) {
		if (depth == LIMIT_MENU_DEPTH)
			return fail(call->edit.error, ERROR_LIMIT, "menus may nest %d deep at most",
				    LIMIT_MENU_DEPTH);
		if (cJSON_IsString(object) ? !read_plain_item(call, object, menu)
					   : !read_item(call, object, menu, depth)) {
			error_prefix(call->edit.error, "items[%d]: ", index);
			return false;
		}
		index++;
	}
	return check_ids(menu, extended, call->edit.error);
}

bool read_items(struct call *call, struct item *root, const struct item *extended)
{
	return read_list(call, call->arguments.of[P_ITEMS].json, root, extended, 0);
}

#include "server/rpc/describe.h"
#include "server/rpc/handlers.h"

enum { LARGEST_DESCRIPTION = 1024 * 1024 };

static const char *name_of_screen(const struct call *call)
{
	return call->arguments.given[P_SCREEN] ? call->arguments.of[P_SCREEN].text : DEFAULT_SCREEN;
}

static bool read_members(struct call *call, enum param param, struct arguments *members)
{
	if (arguments_parse(members, call->arguments.of[param].json, param_specs[param].members,
			    edit_size(&call->edit), call->edit.error))
		return true;
	error_prefix(call->edit.error, "%s: ", param_specs[param].name);
	return false;
}

static struct cursor cursor_of(const struct arguments *members)
{
	return (struct cursor){ .row = (uint8_t)MAX(members->of[P_ROW].integer - 1, 0),
				.col = (uint8_t)MAX(members->of[P_COL].integer - 1, 0),
				.style = (uint8_t)(CURSOR_UNDERLINE +
						   members->of[P_STYLE].integer) };
}

static bool read_screen_change(struct call *call, struct screen_change *change)
{
	const struct arguments *arguments = &call->arguments;
	struct screen_properties *properties = &change->properties;
	struct arguments members;

	*change = screen_change_of(call->edit.scene, name_of_screen(call));
	change->sets_ttl = arguments->given[P_TTL];
	fields_store(screen_fields, properties, arguments);
	if (arguments->given[P_BOUND])
		properties->owner = arguments->of[P_BOUND].boolean ? call->caller : NULL;
	if (arguments->given[P_BACKLIGHT]) {
		if (!read_members(call, P_BACKLIGHT, &members))
			return false;
		properties->backlight = backlight_change_of(&members);
		edit_note_shortfall(&call->edit, &properties->backlight);
	}
	if (arguments->given[P_CURSOR]) {
		if (!read_members(call, P_CURSOR, &members))
			return false;
		properties->cursor =
			arguments->is_null[P_CURSOR] ? (struct cursor){ 0 } : cursor_of(&members);
	}
	return true;
}

bool handle_write(struct call *call)
{
	struct screen_change change;

	return read_screen_change(call, &change) &&
	       edit_write(&call->edit, &change, &call->arguments);
}

bool handle_clear(struct call *call)
{
	if (!call->arguments.of[P_ALL].boolean)
		return edit_clear(&call->edit, name_of_screen(call),
				  call->arguments.of[P_ROW].integer - 1);
	edit_delete_screens(&call->edit, NULL);
	return true;
}

bool handle_widget_set(struct call *call)
{
	struct screen_change change;

	return read_screen_change(call, &change) &&
	       edit_set_widget(&call->edit, &change, &call->arguments);
}

bool handle_widget_delete(struct call *call)
{
	return edit_delete_widget(&call->edit, name_of_screen(call),
				  call->arguments.of[P_WIDGET].text);
}

static bool read_widgets(struct call *call, struct widget_list *widgets)
{
	struct error *error = call->edit.error;
	struct arguments members;
	struct widget widget;
	cJSON *item;

	cJSON_ArrayForEach(item, call->arguments.of[P_WIDGETS].json) {
		if (!arguments_parse(&members, item, param_specs[P_WIDGETS].members,
				     edit_size(&call->edit), error) ||
		    !widget_from_arguments(&widget, NULL, &members, error)) {
			error_prefix(error, "widgets[%zu]: ", widgets->count);
			return false;
		}
		widget_list_add(widgets, &widget);
	}
	return true;
}

bool handle_screen_set(struct call *call)
{
	struct widget_list widgets = { 0 };
	struct screen_change change;
	bool done = read_screen_change(call, &change) && read_widgets(call, &widgets) &&
		    edit_set_screen(&call->edit, &change,
				    call->arguments.given[P_WIDGETS] ? &widgets : NULL);

	widget_list_free(&widgets);
	return done;
}

/* As text, since a tree of thousands of widgets would take megabytes. */
static void print_widgets(struct buffer *text, const struct screen *screen)
{
	struct widget_list widgets = screen_widgets(screen);

	buffer_add(text, "[");
	for (size_t i = 0; i < widgets.count && text->length <= LARGEST_DESCRIPTION; i++) {
		cJSON *widget = describe_widget(widgets.at[i]);

		buffer_add(text, i ? "," : "");
		json_print(text, widget);
		cJSON_Delete(widget);
	}
	buffer_add(text, "]");
	widget_list_free(&widgets);
}

bool handle_screen_get(struct call *call)
{
	const char *name = name_of_screen(call);
	const struct screen *screen = scene_find_or_fail(call->edit.scene, name, call->edit.error);
	struct buffer widgets = { 0 };

	if (!screen)
		return false;
	display_measure_now(call->display, name);
	print_widgets(&widgets, screen);
	call->described = widgets.length;
	if (widgets.length <= LARGEST_DESCRIPTION) {
		call->result = describe_screen(name, &screen->properties);
		cJSON_AddRawToObject(call->result, "widgets", widgets.data);
	}
	buffer_free(&widgets);
	return call->result || fail(call->edit.error, ERROR_LIMIT,
				    "the screen %s takes more than %d bytes to describe", name,
				    LARGEST_DESCRIPTION);
}

bool handle_screen_delete(struct call *call)
{
	return edit_delete_screen(&call->edit, name_of_screen(call));
}

bool handle_screen_list(struct call *call)
{
	const struct screen *visible = scene_advance(call->edit.scene, call->edit.now), *screen;
	cJSON *list = cJSON_AddArrayToObject(result_of(call), "screens");

	TAILQ_FOREACH(screen, &call->edit.scene->screens, link) {
		cJSON *entry = cJSON_CreateObject();

		cJSON_AddStringToObject(entry, "screen", screen->name);
		cJSON_AddStringToObject(entry, "priority",
					priority_name(screen->properties.priority));
		cJSON_AddBoolToObject(entry, "visible", screen == visible);
		cJSON_AddItemToArray(list, entry);
	}
	return true;
}

bool handle_screen_show(struct call *call)
{
	return edit_show_screen(&call->edit, name_of_screen(call));
}

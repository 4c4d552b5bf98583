#include "server/describe.h"
#include "server/edit.h"
#include "server/handlers.h"

enum { LARGEST_DESCRIPTION = 1024 * 1024 };

static bool read_listed_widget(struct call *call, cJSON *item, struct widget *widget)
{
	struct signature signature = { "a widget", WIDGET_PARAMS, P(WIDGET) | P(TYPE) };
	struct arguments arguments;

	return arguments_parse(&arguments, item, signature, call->size, call->error) &&
	       widget_read(widget, NULL, &arguments, call);
}

static int compare_names(const void *a, const void *b)
{
	return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static bool check_distinct(const struct widget *widgets, size_t count, struct error *error)
{
	const char **names = must(calloc(count + 1, sizeof *names));
	bool distinct = true;

	for (size_t i = 0; i < count; i++)
		names[i] = widgets[i].name;
	qsort(names, count, sizeof *names, compare_names);
	for (size_t i = 1; i < count && distinct; i++)
		if (equal(names[i - 1], names[i]))
			distinct = refuse(
				error,
				"widgets: the widget name %s is used twice; give each its own",
				names[i]);
	free(names);
	return distinct;
}

static bool read_widget_list(struct call *call, const cJSON *list, struct widget *widgets)
{
	size_t count = 0;
	cJSON *item;

	cJSON_ArrayForEach(item, list) {
		if (!read_listed_widget(call, item, &widgets[count])) {
			error_prefix(call->error, "widgets[%zu]: ", count);
			return false;
		}
		count++;
	}
	return check_distinct(widgets, count, call->error);
}

static bool replace_widgets(struct call *call, struct screen_edit *edit, const cJSON *list)
{
	int count = cJSON_GetArraySize(list);

	if (!cJSON_IsArray(list))
		return refuse(call->error, "widgets must be a list of objects, not %s",
			      quote(list).text);
	struct widget *widgets = must(reallocarray(NULL, (size_t)count + 1, sizeof *widgets));
	bool done = read_widget_list(call, list, widgets) &&
		    screen_edit_begin(edit, call, count - screen_widget_count(edit->screen));

	if (done)
		screen_replace(&call->display->scene, edit->screen, widgets, (size_t)count,
			       call->now);
	free(widgets);
	return done;
}

bool handle_screen_set(struct call *call)
{
	const cJSON *list = call->arguments.of[P_WIDGETS].json;
	struct screen_edit edit;

	if (!screen_edit_read(&edit, call) ||
	    !(list ? replace_widgets(call, &edit, list) : screen_edit_begin(&edit, call, 0)))
		return false;
	screen_edit_finish(&edit, call);
	return true;
}

/* As text, since a tree of thousands of widgets would take megabytes. */
static bool print_widgets(const struct screen *screen, struct buffer *list)
{
	const struct widget *widget;

	buffer_add(list, "[");
	TAILQ_FOREACH(widget, &screen->widgets, link) {
		cJSON *description = describe_widget(widget);

		json_print(list, description);
		cJSON_Delete(description);
		buffer_add(list, TAILQ_NEXT(widget, link) ? "," : "");
		if (list->length > LARGEST_DESCRIPTION)
			return false;
	}
	buffer_add(list, "]");
	return true;
}

bool handle_screen_get(struct call *call)
{
	const struct screen *screen = existing_screen(call);
	struct buffer list = { 0 };

	if (screen && print_widgets(screen, &list)) {
		call->result = describe_screen(screen);
		cJSON_AddRawToObject(call->result, "widgets", list.data);
	} else if (screen) {
		error_set(call->error, ERROR_LIMIT,
			  "the screen %s takes more than %d bytes to describe", screen->name,
			  LARGEST_DESCRIPTION);
	}
	buffer_free(&list);
	return call->result;
}

bool handle_screen_delete(struct call *call)
{
	struct screen *screen = existing_screen(call);

	if (screen)
		scene_delete(&call->display->scene, screen);
	return screen;
}

bool handle_screen_list(struct call *call)
{
	const struct view *view = display_view(call->display);
	cJSON *list = cJSON_AddArrayToObject(result_of(call), "screens");
	const struct screen *screen;

	TAILQ_FOREACH(screen, &call->display->scene.screens, link) {
		cJSON *entry = cJSON_CreateObject();

		cJSON_AddStringToObject(entry, "screen", screen->name);
		cJSON_AddStringToObject(entry, "priority",
					param_specs[P_PRIORITY].words[screen->properties.priority]);
		cJSON_AddBoolToObject(entry, "visible", screen->serial == view->serial);
		cJSON_AddItemToArray(list, entry);
	}
	return true;
}

bool handle_screen_show(struct call *call)
{
	const struct screen *screen = existing_screen(call);

	if (!screen)
		return false;
	rotation_invite(&call->display->rotation, screen);
	lighting_wake(&call->display->lighting, call->now);
	return true;
}

bool handle_widget_set(struct call *call)
{
	struct screen_edit edit;
	struct widget widget;

	if (!screen_edit_read(&edit, call))
		return false;
	const struct widget *old = screen_find(edit.screen, call->arguments.of[P_WIDGET].text);

	if (!widget_read(&widget, old, &call->arguments, call) ||
	    !screen_edit_begin(&edit, call, !old))
		return false;
	screen_put(&call->display->scene, edit.screen, &widget, call->now);
	screen_edit_finish(&edit, call);
	return true;
}

bool handle_widget_delete(struct call *call)
{
	const char *name = call->arguments.of[P_WIDGET].text;
	struct screen_edit edit;

	if (!screen_edit_read(&edit, call))
		return false;
	struct widget *widget = screen_find(edit.screen, name);

	if (!widget)
		return fail(call->error, ERROR_NOT_FOUND,
			    "there is no widget %s on the screen %s; screen.get shows its widgets",
			    name, edit.name);
	screen_remove(&call->display->scene, edit.screen, widget);
	screen_edit_finish(&edit, call);
	return true;
}

#include "server/methods.h"

#include "server/describe.h"
#include "server/handlers.h"
#include "util/suggest.h"

static bool handle_info(struct call *call);

static bool handle_frame_get(struct call *call)
{
	call->result = describe_event(call->display, EVENT_FRAME);
	return true;
}

static bool handle_verify(struct call *call)
{
	return call->display->config.panel.wiring.read ||
	       fail(call->error, ERROR_NOT_CONFIGURED,
		    "the panel cannot be read; wire R/W, and set read = yes in the config");
}

static bool handle_stats(struct call *call)
{
	struct panel_counters counters = hardware_status(&call->display->hardware).counters;
	const struct traffic *traffic = call->caller->traffic;
	cJSON *result = result_of(call);

	cJSON_AddNumberToObject(result, "requests", (double)traffic->requests);
	cJSON_AddNumberToObject(result, "frames", (double)counters.frames);
	cJSON_AddNumberToObject(result, "data_writes", (double)counters.data_writes);
	cJSON_AddNumberToObject(result, "instructions", (double)counters.instructions);
	cJSON_AddNumberToObject(result, "repairs", (double)counters.repairs);
	cJSON_AddNumberToObject(result, "bus_errors", (double)counters.bus_errors);
	cJSON_AddNumberToObject(result, "clients", traffic->clients);
	cJSON_AddNumberToObject(result, "uptime",
				round(to_seconds(call->now - call->display->started) * 1000) /
					1000);
	return true;
}

static bool handle_subscribe(struct call *call)
{
	const cJSON *list = call->arguments.of[P_EVENTS].json, *item;
	unsigned subscriptions = 0;
	int event;

	if (!cJSON_IsArray(list))
		return refuse(call->error, "events must be a list such as [\"frame\"], not %s",
			      quote(list).text);
	cJSON_ArrayForEach(item, list) {
		if (!read_word(item, P_EVENTS, &event, call->error))
			return false;
		subscriptions |= BIT(event);
	}
	call->caller->subscriptions = subscriptions;
	return true;
}

static const struct method methods[] = {
	{ { "write", SCREEN_PARAMS | BOX_PARAMS | TEXT_PARAMS, P(TEXT) },
	  METHOD_CHANGES,
	  handle_write },
	{ { "clear", P(SCREEN) | P(ROW) | P(ALL) }, METHOD_CHANGES, handle_clear },
	{ { "sync" }, METHOD_SYNCS },
	{ { "widget.set", SCREEN_PARAMS | WIDGET_PARAMS, P(WIDGET) },
	  METHOD_CHANGES,
	  handle_widget_set },
	{ { "widget.delete", P(SCREEN) | P(WIDGET), P(WIDGET) },
	  METHOD_CHANGES,
	  handle_widget_delete },
	{ { "screen.set", SCREEN_PARAMS | P(WIDGETS) }, METHOD_CHANGES, handle_screen_set },
	{ { "screen.get", P(SCREEN) }, METHOD_READS, handle_screen_get },
	{ { "screen.delete", P(SCREEN) }, METHOD_CHANGES, handle_screen_delete },
	{ { "screen.list" }, METHOD_READS, handle_screen_list },
	{ { "screen.show", P(SCREEN) }, METHOD_CHANGES, handle_screen_show },
	{ { "glyph.set", P(CHAR) | P(DOTS), P(CHAR) | P(DOTS) }, METHOD_CHANGES, handle_glyph_set },
	{ { "glyph.delete", P(CHAR), P(CHAR) }, METHOD_CHANGES, handle_glyph_delete },
	{ { "glyph.list" }, METHOD_READS, handle_glyph_list },
	{ { "backlight.set", LIGHT_PARAMS }, METHOD_CHANGES, handle_backlight_set },
	{ { "backlight.get" }, METHOD_READS, handle_backlight_get },
	{ { "display.set", P(ON) | P(CONTRAST) }, METHOD_CHANGES, handle_display_set },
	{ { "display.get" }, METHOD_READS, handle_display_get },
	{ { "frame.get" }, METHOD_READS, handle_frame_get },
	{ { "rom.get" }, METHOD_READS, handle_rom_get },
	{ { "panel.repair" }, METHOD_REPAIRS },
	{ { "panel.verify" }, METHOD_VERIFIES, handle_verify },
	{ { "info" }, METHOD_READS, handle_info },
	{ { "stats" }, METHOD_READS, handle_stats },
	{ { "subscribe", P(EVENTS), P(EVENTS) }, METHOD_SUBSCRIBES, handle_subscribe },
};

static void add_words(cJSON *object, const char *name, enum param param)
{
	cJSON *list = cJSON_AddArrayToObject(object, name);

	for (const char *const *word = param_specs[param].words; *word; word++)
		cJSON_AddItemToArray(list, cJSON_CreateString(*word));
}

static void add_abilities(cJSON *info)
{
	cJSON *limits = cJSON_AddObjectToObject(info, "limits");
	cJSON *names = cJSON_AddArrayToObject(info, "methods");

	cJSON_AddNumberToObject(limits, "message", LIMIT_MESSAGE);
	cJSON_AddNumberToObject(limits, "nesting", LIMIT_NESTING);
	cJSON_AddNumberToObject(limits, "text", LIMIT_TEXT);
	cJSON_AddNumberToObject(limits, "screens", LIMIT_SCREENS);
	cJSON_AddNumberToObject(limits, "widgets", LIMIT_WIDGETS);
	cJSON_AddNumberToObject(limits, "glyphs", LIMIT_GLYPHS);
	cJSON_AddNumberToObject(limits, "connections", LIMIT_CONNECTIONS);
	cJSON_AddNumberToObject(limits, "unread", LIMIT_UNREAD);
	for (size_t i = 0; i < COUNT(methods); i++)
		cJSON_AddItemToArray(names, cJSON_CreateString(methods[i].signature.name));
	add_words(info, "widget_types", P_TYPE);
	add_words(info, "events", P_EVENTS);
}

static bool handle_info(struct call *call)
{
	static const char *const lights[] = { [0] = "none", [1] = "mono", [COLORS] = "rgb" };
	const struct config *config = &call->display->config;
	struct hardware_status status = hardware_status(&call->display->hardware);
	cJSON *info = result_of(call);

	cJSON_AddNumberToObject(info, "protocol", PROTOCOL_VERSION);
	cJSON_AddStringToObject(info, "version", LCDD_VERSION);
	cJSON_AddStringToObject(info, "model", config->model->name);
	cJSON_AddNumberToObject(info, "cols", config->model->cols);
	cJSON_AddNumberToObject(info, "rows", config->model->rows);
	cJSON_AddStringToObject(info, "rom", rom_names[config->rom]);
	cJSON_AddStringToObject(info, "bus", bus_kind_of(config->panel.wiring.type)->name);
	cJSON_AddStringToObject(info, "backlight_type", lights[config->profile.colors]);
	cJSON_AddBoolToObject(info, "online", status.online);
	cJSON_AddItemToObject(info, "reason",
			      *status.reason ? cJSON_CreateString(status.reason)
					     : cJSON_CreateNull());
	add_abilities(info);
	return true;
}

const struct method *method_find(const char *name, struct error *error)
{
	struct suggestion suggestion = { .typed = name };

	for (size_t i = 0; i < COUNT(methods); i++)
		if (equal(name, methods[i].signature.name))
			return &methods[i];
	for (size_t i = 0; i < COUNT(methods); i++)
		suggestion_consider(&suggestion, methods[i].signature.name);
	error_set(error, ERROR_METHOD, "there is no method \"%.40s\"; the nearest is %s", name,
		  suggestion.nearest);
	return NULL;
}

bool method_call(const struct method *method, struct call *call, cJSON *params)
{
	const struct model *model = call->display->config.model;

	/* What was saved on a larger panel is kept, though not all of it shows. */
	call->size = call->caller ? (struct size){ model->cols, model->rows }
				  : (struct size){ MAX_COLS, MAX_ROWS };
	call->now = clock_now();
	call->result = NULL;
	if (!arguments_parse(&call->arguments, params, method->signature, call->size,
			     call->error) ||
	    (method->run && !method->run(call)))
		return false;
	if (method->kind == METHOD_CHANGES)
		display_changed(call->display);
	return true;
}

bool method_conclude(enum method_kind kind, struct call *call)
{
	struct hardware_status status = hardware_status(&call->display->hardware);

	if (!status.online)
		return fail(call->error, ERROR_OFFLINE, "%s",
			    hardware_status_line(&call->display->hardware).text);
	if (kind != METHOD_VERIFIES)
		return true;
	if (!status.verify_result.checked)
		return fail(call->error, ERROR_OFFLINE,
			    "the panel was rewritten, but could not be read: %s",
			    *status.reason ? status.reason : "it was out of step; try again");
	cJSON_AddNumberToObject(result_of(call), "checked", status.verify_result.checked);
	cJSON_AddNumberToObject(call->result, "wrong", status.verify_result.wrong);
	return true;
}

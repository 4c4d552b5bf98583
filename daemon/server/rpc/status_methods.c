/* The methods that look at the daemon. */
#include "server/rpc/describe.h"
#include "server/rpc/handlers.h"
#include "util/clock.h"

bool handle_frame_get(struct call *call)
{
	call->result = describe_frame(call->display, display_draw_now(call->display));
	return true;
}

bool handle_verify(struct call *call)
{
	const struct wiring *wiring = &display_config(call->display)->panel.wiring;

	return wiring->read ||
	       fail(call->edit.error, ERROR_NOT_CONFIGURED, "the panel cannot be read; %s",
		    wiring->type == BUS_SERIAL ? "lcdctl repair sends everything again"
					       : "wire R/W, and set read = yes in the config");
}

bool handle_stats(struct call *call)
{
	struct panel_counters counters = hardware_status(display_hardware(call->display)).counters;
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
				round(to_seconds(call->edit.now - traffic->started) * 1000) / 1000);
	return true;
}

bool handle_subscribe(struct call *call)
{
	call->caller->subscriptions = call->arguments.of[P_EVENTS].words;
	return true;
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
	cJSON_AddNumberToObject(limits, "items", LIMIT_ITEMS);
	cJSON_AddNumberToObject(limits, "menu_depth", LIMIT_MENU_DEPTH);
	cJSON_AddNumberToObject(limits, "label", LIMIT_LABEL);
	cJSON_AddNumberToObject(limits, "takes", LIMIT_TAKES);
	cJSON_AddNumberToObject(limits, "connections", LIMIT_CONNECTIONS);
	cJSON_AddNumberToObject(limits, "unread", LIMIT_UNREAD);
	for (const struct method *method = methods; method->signature.name; method++)
		cJSON_AddItemToArray(names, cJSON_CreateString(method->signature.name));
	cJSON_AddItemToObject(info, "widget_types", describe_words(P_TYPE, ~0U));
	cJSON_AddItemToObject(info, "events", describe_words(P_EVENTS, ~0U));
}

bool handle_info(struct call *call)
{
	static const char *const backlights[] = { [0] = "none", [1] = "mono", [COLORS] = "rgb" };
	const struct config *config = display_config(call->display);
	struct hardware_status status = hardware_status(display_hardware(call->display));
	const char *reason = *status.reason ? status.reason : call->control->input.failure;
	cJSON *info = result_of(call);

	cJSON_AddNumberToObject(info, "protocol", PROTOCOL_VERSION);
	cJSON_AddStringToObject(info, "version", LCDD_VERSION);
	cJSON_AddStringToObject(info, "model", config->model->name);
	cJSON_AddNumberToObject(info, "cols", config->model->cols);
	cJSON_AddNumberToObject(info, "rows", config->model->rows);
	cJSON_AddStringToObject(info, "rom", rom_names[config->rom]);
	cJSON_AddStringToObject(info, "bus", bus_kind_of(config->panel.wiring.type)->name);
	cJSON_AddStringToObject(info, "backlight_type", backlights[config->profile.colors]);
	cJSON_AddBoolToObject(info, "dimmable",
			      light_is_dimmable(&call->edit.scene->lighting.profile));
	cJSON_AddBoolToObject(info, "online", status.online);
	cJSON_AddItemToObject(info, "reason", describe_text_or_null(reason));
	cJSON_AddItemToObject(info, "state_error",
			      describe_text_or_null(call->caller->state_failure));
	cJSON_AddItemToObject(info, "keys",
			      describe_words(P_KEYS, input_wired_keys(&config->keys)));
	cJSON_AddBoolToObject(info, "inject", config->keys.inject);
	add_abilities(info);
	return true;
}

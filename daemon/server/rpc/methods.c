#include "server/rpc/methods.h"

#include "server/rpc/handlers.h"
#include "util/suggest.h"
#include "util/utf8.h"

/* clang-format off */
const struct method methods[] = {
	{ { "write", PARAMS(TEXT_PARAMS, BOX_PARAMS, SCREEN_PARAMS), PARAMS(P_TEXT) },
	  METHOD_CHANGES, handle_write },
	{ { "clear", PARAMS(P_SCREEN, P_ROW, P_ALL) }, METHOD_CHANGES, handle_clear },
	{ { "sync" }, METHOD_SYNCS },
	{ { "widget.set", PARAMS(WIDGET_PARAMS, SCREEN_PARAMS), PARAMS(P_WIDGET) },
	  METHOD_CHANGES, handle_widget_set },
	{ { "widget.delete", PARAMS(P_SCREEN, P_WIDGET), PARAMS(P_WIDGET) },
	  METHOD_CHANGES, handle_widget_delete },
	{ { "screen.set", PARAMS(SCREEN_PARAMS, P_WIDGETS) }, METHOD_CHANGES, handle_screen_set },
	{ { "screen.get", PARAMS(P_SCREEN) }, METHOD_READS, handle_screen_get },
	{ { "screen.delete", PARAMS(P_SCREEN) }, METHOD_CHANGES, handle_screen_delete },
	{ { "screen.list" }, METHOD_READS, handle_screen_list },
	{ { "screen.show", PARAMS(P_SCREEN) }, METHOD_CHANGES, handle_screen_show },
	{ { "glyph.set", PARAMS(P_CHAR, P_DOTS), PARAMS(P_CHAR, P_DOTS) },
	  METHOD_CHANGES, handle_glyph_set },
	{ { "glyph.delete", PARAMS(P_CHAR), PARAMS(P_CHAR) }, METHOD_CHANGES, handle_glyph_delete },
	{ { "glyph.list", PARAMS(P_BUILTIN) }, METHOD_READS, handle_glyph_list },
	{ { "backlight.set", PARAMS(BACKLIGHT_PARAMS) }, METHOD_CHANGES, handle_backlight_set },
	{ { "backlight.get" }, METHOD_READS, handle_backlight_get },
	{ { "display.set", PARAMS(P_ON, P_CONTRAST) }, METHOD_CHANGES, handle_display_set },
	{ { "display.get" }, METHOD_READS, handle_display_get },
	{ { "frame.get" }, METHOD_READS, handle_frame_get },
	{ { "rom.get" }, METHOD_READS, handle_rom_get },
	{ { "panel.repair" }, METHOD_REPAIRS },
	{ { "panel.verify" }, METHOD_VERIFIES, handle_verify },
	{ { "info" }, METHOD_READS, handle_info },
	{ { "stats" }, METHOD_READS, handle_stats },
	{ { "subscribe", PARAMS(P_EVENTS), PARAMS(P_EVENTS) }, METHOD_ACTS, handle_subscribe },
	{ { "key.press", PARAMS(P_KEY, P_SECONDS), PARAMS(P_KEY) }, METHOD_ACTS, handle_key_press },
	{ { "key.take", PARAMS(P_KEYS, P_HOLD, P_SCREEN, P_BOUND, P_APPEND), PARAMS(P_KEYS) },
	  METHOD_CHANGES_MENUS, handle_key_take },
	{ { "menu.set", PARAMS(P_MENU, P_TITLE, P_ITEMS, P_INLINE, P_APPEND, P_HORIZONTAL, P_LIVE),
	    PARAMS(P_MENU) }, METHOD_CHANGES_MENUS, handle_menu_set },
	{ { "menu.open", PARAMS(P_MENU, P_ITEM), PARAMS(P_MENU) },
	  METHOD_CHANGES_MENUS, handle_menu_open },
	{ { "menu.delete", PARAMS(P_MENU), PARAMS(P_MENU) },
	  METHOD_CHANGES_MENUS, handle_menu_delete },
	{ { NULL } },
};
/* clang-format on */

const struct method *method_find(const char *name, struct error *error)
{
	struct suggestion suggestion = { .typed = name };

	for (const struct method *method = methods; method->signature.name; method++)
		if (equal(name, method->signature.name))
			return method;
	if (!error)
		return NULL;
	for (const struct method *method = methods; method->signature.name; method++)
		suggestion_consider(&suggestion, method->signature.name);
	error_set(error, ERROR_METHOD, "there is no method \"%.40s\"%s", name,
		  suggestion_is_near(&suggestion) ? suggestion_text(&suggestion, "", "").text
						  : "; info lists them");
	return NULL;
}

static void add_warnings(struct call *call)
{
	cJSON *list = cJSON_AddArrayToObject(result_of(call), "warnings");

	for (char *rest = call->edit.warnings.data; *rest;)
		cJSON_AddItemToArray(list, cJSON_CreateString(strsep(&rest, "\n")));
}

/* In a batch, this tells which requests the stray bytes can have been in. */
static bool has_other_than_ascii(const cJSON *params)
{
	struct buffer text = { 0 };

	if (params)
		json_print(&text, params);
	bool found = !is_ascii(buffer_text(&text));

	buffer_free(&text);
	return found;
}

bool method_call(const struct method *method, struct call *call, cJSON *params)
{
	bool done = arguments_parse(&call->arguments, params, &method->signature,
				    edit_size(&call->edit), call->edit.error) &&
		    (!method->run || method->run(call));

	if (done && call->was_not_utf8 && has_other_than_ascii(params))
		buffer_add(&call->edit.warnings, NOT_UTF8_WARNING "\n");
	if (done && call->edit.warnings.length)
		add_warnings(call);
	if (done && call->edit.unshown.length)
		cJSON_AddStringToObject(result_of(call), "unshown", call->edit.unshown.data);
	buffer_free(&call->edit.unshown);
	buffer_free(&call->edit.warnings);
	return done;
}

bool method_conclude(struct call *call, bool verifies)
{
	struct hardware_status status = hardware_status(display_hardware(call->display));

	if (!status.online)
		return fail(call->edit.error, ERROR_OFFLINE, "%s", status.line);
	if (!verifies)
		return true;
	if (!status.verify_result.checked)
		return fail(call->edit.error, ERROR_OFFLINE,
			    "the panel was rewritten, but could not be read: %s",
			    *status.reason ? status.reason : "it was out of step; try again");
	cJSON_AddNumberToObject(result_of(call), "checked", status.verify_result.checked);
	cJSON_AddNumberToObject(call->result, "wrong", status.verify_result.wrong);
	return true;
}

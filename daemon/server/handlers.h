/* What the table in methods.c refers to, and what its handlers share. */
#pragma once

#include "server/methods.h"

bool handle_write(struct call *call);
bool handle_clear(struct call *call);

bool handle_screen_set(struct call *call);
bool handle_screen_get(struct call *call);
bool handle_screen_delete(struct call *call);
bool handle_screen_list(struct call *call);
bool handle_screen_show(struct call *call);

bool handle_widget_set(struct call *call);
bool handle_widget_delete(struct call *call);

bool handle_glyph_set(struct call *call);
bool handle_glyph_delete(struct call *call);
bool handle_glyph_list(struct call *call);
bool handle_rom_get(struct call *call);

bool handle_backlight_set(struct call *call);
bool handle_backlight_get(struct call *call);
bool handle_display_set(struct call *call);
bool handle_display_get(struct call *call);

static inline bool given(const struct call *call, uint64_t params)
{
	return call->arguments.given & params;
}

static inline cJSON *result_of(struct call *call)
{
	if (!call->result)
		call->result = cJSON_CreateObject();
	return call->result;
}

static inline void warn(struct call *call, const char *warning)
{
	cJSON *warnings = json_member(call->result, "warnings");

	if (!warnings)
		warnings = cJSON_AddArrayToObject(result_of(call), "warnings");
	cJSON_AddItemToArray(warnings, cJSON_CreateString(warning));
}

/* What the table in methods.c refers to, and what its handlers share. */
#pragma once

#include "server/rpc/methods.h"

bool handle_info(struct call *call);
bool handle_stats(struct call *call);
bool handle_frame_get(struct call *call);
bool handle_verify(struct call *call);
bool handle_subscribe(struct call *call);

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

bool handle_key_press(struct call *call);
bool handle_key_take(struct call *call);

bool handle_menu_set(struct call *call);
bool handle_menu_open(struct call *call);
bool handle_menu_delete(struct call *call);

bool handle_backlight_set(struct call *call);
bool handle_backlight_get(struct call *call);
bool handle_display_set(struct call *call);
bool handle_display_get(struct call *call);

static inline cJSON *result_of(struct call *call)
{
	if (!call->result)
		call->result = cJSON_CreateObject();
	return call->result;
}

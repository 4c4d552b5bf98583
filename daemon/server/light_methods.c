#include "server/describe.h"
#include "server/edit.h"
#include "server/handlers.h"

/* Saved settings are kept even while their hardware is out of the config. */
static bool require(struct call *call, bool configured, const char *section)
{
	return configured || !call->caller ||
	       fail(call->error, ERROR_NOT_CONFIGURED,
		    "no %s output is configured; give one under [%s] in the config", section,
		    section);
}

bool handle_backlight_get(struct call *call)
{
	const struct lighting *lighting = &call->display->lighting;

	if (!require(call, lighting->profile.colors, "backlight"))
		return false;
	call->result = describe_light(&lighting->general, LIGHT_PARAMS);
	return true;
}

bool handle_backlight_set(struct call *call)
{
	struct lighting *lighting = &call->display->lighting;
	struct light_change change;

	if (!require(call, lighting->profile.colors, "backlight") ||
	    !light_change_read(&change, &call->arguments, call->error))
		return false;
	lighting_change(lighting, &change, call->now);
	return handle_backlight_get(call);
}

bool handle_display_get(struct call *call)
{
	const struct lighting *lighting = &call->display->lighting;

	cJSON_AddBoolToObject(result_of(call), "on", call->display->on);
	cJSON_AddItemToObject(call->result, "contrast",
			      lighting->profile.has_contrast
				      ? cJSON_CreateNumber(lighting->contrast)
				      : cJSON_CreateNull());
	return true;
}

bool handle_display_set(struct call *call)
{
	struct display *display = call->display;

	if (given(call, P(CONTRAST)) &&
	    !require(call, display->lighting.profile.has_contrast, "contrast"))
		return false;
	if (given(call, P(CONTRAST)))
		display->lighting.contrast = call->arguments.of[P_CONTRAST].number;
	if (given(call, P(ON)))
		display->on = call->arguments.of[P_ON].boolean;
	return handle_display_get(call);
}

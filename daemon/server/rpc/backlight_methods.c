#include "server/rpc/describe.h"
#include "server/rpc/handlers.h"

bool handle_backlight_get(struct call *call)
{
	if (!edit_check_backlight(&call->edit))
		return false;
	call->result = describe_backlight(&call->edit.scene->lighting.general);
	return true;
}

bool handle_backlight_set(struct call *call)
{
	struct backlight_change change = backlight_change_of(&call->arguments);

	return edit_set_backlight(&call->edit, &change) && handle_backlight_get(call);
}

bool handle_display_get(struct call *call)
{
	const struct lighting *lighting = &call->edit.scene->lighting;

	cJSON_AddBoolToObject(result_of(call), "on", call->edit.scene->display_is_on);
	cJSON_AddItemToObject(call->result, "contrast",
			      lighting->profile.has_contrast ? json_exact_number(lighting->contrast)
							     : cJSON_CreateNull());
	return true;
}

bool handle_display_set(struct call *call)
{
	const struct arguments *arguments = &call->arguments;

	if (arguments->given[P_CONTRAST] &&
	    !edit_set_contrast(&call->edit, arguments->of[P_CONTRAST].number))
		return false;
	if (arguments->given[P_ON])
		edit_switch_display(&call->edit, arguments->of[P_ON].boolean);
	return handle_display_get(call);
}

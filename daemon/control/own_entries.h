/* lcdd's entries at the end of the main menu: the screens, the backlight and the contrast. */
#pragma once

#include "control/menu/menus.h"
#include "display/display.h"

struct own_entries {
	struct menu_owner owner;
	struct display *display;
	struct menus *menus;
	struct item *screens, *light, *on, *brightness, *color, *contrast;
	struct backlight backlight_before_edit;
	double contrast_before_edit;
	bool has_switched_on; /* a step of the present edit has, as a side effect */
};

void own_entries_init(struct own_entries *entries, struct display *display, struct menus *menus);

/* Gives the entries the values that the scene has now. */
void own_entries_update(struct own_entries *entries);

/* Changes which menu or editor a window shows. For this folder only. */
#pragma once

#include "control/menu/menus.h"

void tell_owner(struct item *item, enum menu_event event);

/* Opens `target` at `selected`, or at its first entry for NULL. A NULL target closes the window. */
void window_open(struct menu_window *window, struct item *target, struct item *selected);

/* Opens the item, or else selects it in its list. */
void window_go_to(struct menu_window *window, struct item *item);

/* Closes `item`, which is the open item or a menu around that, and selects it in its list. */
void window_leave(struct menu_window *window, struct item *item);

/* Starts from the open item's present value. */
void window_begin_edit(struct menu_window *window);

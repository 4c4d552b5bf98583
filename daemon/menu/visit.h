/* Moves a visit from one menu or editor to another. For this folder only. */
#pragma once

#include "menu/menus.h"

void tell_owner(struct item *item, enum menu_event event);

/* On top, with nothing open yet. */
struct visit *visit_new(struct menus *menus);

/* Opens `target` at `selected`, or at its first entry for NULL. A NULL target ends the visit. */
void visit_open(struct visit *visit, struct item *target, struct item *selected);

/* Opens the item, or else selects it in its list. */
void visit_go_to(struct visit *visit, struct item *item);

/* Closes `item`, which is the open item or a menu around that, and selects it in its list. */
void visit_leave(struct menus *menus, struct visit *visit, struct item *item);

/* Starts from the open item's present value. */
void visit_begin_edit(struct visit *visit);

/* Finds out how the panel is connected, by asking where the hardware cannot tell. */
#pragma once

#include "tools/draft.h"

/*
 * Completes a draft that has the place of `finding`. False if no panel is there. `old` is the
 * wiring that the draft was made from, or NULL.
 */
bool identify_panel(const struct finding *finding, const struct wiring *old, struct draft *draft,
		    bool module_is_named);

/* NULL if it is none of those with that expander. */
const struct board *ask_board(enum expander_type expander, const char *question);
void ask_for_oled(struct draft *draft);

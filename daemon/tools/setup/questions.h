/* Finds out how the panel is connected, by asking where the hardware cannot tell. */
#pragma once

#include "tools/setup/setup.h"

/* Completes the draft, which has the place of `finding`. False if no panel is there. */
bool identify_panel(struct setup *setup, const struct finding *finding);

/* NULL if it is none of those with that expander. */
const struct board *ask_board(enum expander_type expander, const char *question);
void ask_for_oled(struct draft *draft);

/* Finds out how the panel is connected, by asking where the hardware cannot tell. */
#pragma once

#include "tools/draft.h"

/* Completes a draft that has the place of `finding`. False if no panel is there. */
bool identify_panel(const struct finding *finding, struct draft *draft, bool module_is_named);

void ask_for_oled(struct draft *draft);

/* Offers the usual wirings on a Raspberry Pi. False if the user has none to give. */
bool ask_wiring(struct draft *draft, bool on_pi);

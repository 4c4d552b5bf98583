/* Asks which GPIO lines the panel is on. */
#pragma once

#include "tools/setup/setup.h"

/* `offers_usual` wirings of a Raspberry Pi first. False if the user has none to give. */
bool ask_wiring(struct setup *setup, bool offers_usual);

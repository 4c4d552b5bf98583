/* Shows patterns on the panel, and corrects the draft by what the user sees. */
#pragma once

#include "tools/setup/setup.h"

/*
 * Drives the panel as the old config says once the draft is merged into it. Asks for the size too,
 * unless it `is_known`, and leaves a greeting on the panel. False if the panel cannot be reached,
 * which it has then said, or if the user gave up.
 */
bool try_panel(struct setup *setup, bool size_is_known);

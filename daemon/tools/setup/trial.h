/* Shows patterns on the panel, and corrects the draft by what the user sees. */
#pragma once

#include "tools/draft.h"

/*
 * Drives the panel as `old_text` says once the draft is merged into it. Asks for the size too,
 * unless it `is_known`, and leaves a greeting on the panel. False if the panel cannot be reached,
 * which it has then said, or if the user gave up.
 */
bool try_panel(struct draft *draft, const char *old_text, bool size_is_known);

/* Shows patterns on the panel, and corrects the draft by what the user sees. */
#pragma once

#include "config/config.h"
#include "tools/draft.h"

/* Prints the mistakes of a draft that has some. */
bool parse_draft(const struct draft *draft, struct config *config);

/*
 * Asks for the size too, unless it `is_known`, and leaves a greeting on the panel. False if the
 * panel cannot be reached, which it has then said, or if the user gave up.
 */
bool try_panel(struct draft *draft, bool size_is_known);

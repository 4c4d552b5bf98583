/* Brings an old config into line with a draft, by changing as few of its lines as it can. */
#pragma once

#include "tools/draft.h"

struct merge {
	struct config config; /* what `text` means */
	struct buffer text;
	struct buffer changes; /* a line for each, to show to the user */
};

/*
 * Lines that are mistakes, or do not fit the draft's panel, become comments. If the draft itself
 * has a mistake, it says so and fails. Either way, free the result.
 */
bool merge_config(struct merge *merge, const struct draft *draft, const char *old_text);
void merge_free(struct merge *merge);

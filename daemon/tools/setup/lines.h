/* Asks which GPIO lines the panel is on. */
#pragma once

#include "tools/draft.h"

struct line_questions {
	struct draft *draft;
	const struct scan *scan;
	const char *old_text;
	bool was_asked;
	char prefix[GPIO_CHIP_SIZE]; /* that makes a line of a bare number, once the user has said
				      */
};

/* Offers the usual wirings on a Raspberry Pi, the first time. False if the user has none to give.
 */
bool ask_wiring(struct line_questions *questions);

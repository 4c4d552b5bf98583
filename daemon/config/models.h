/* The panels that are known by name or by size. */
#pragma once

#include "base/frame.h"
#include "util/error.h"

struct model {
	char name[20];
	int cols, rows;
	bool split; /* one row that is driven as two lines */

	/* The rest is known only of a named panel. */
	char description[48];
	char backlight[48];
	bool rgb, needs_level_shifter;
	uint8_t balance[COLORS]; /* percent */
	char tint[8];		 /* of a single-colour light, for pictures */
};

/* Ends with one whose name is empty. */
extern const struct model models[];

/* Also understands "1602", "LCD2004" and "16 × 2". */
const struct model *model_find(const char *text, struct error *error);

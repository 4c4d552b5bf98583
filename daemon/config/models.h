/* The panels that are known by name or by size. */
#pragma once

#include "hardware/light/chip.h"

/* It has no pointers, which would make the table private memory of each daemon. */
struct model {
	char name[20];
	int cols, rows;
	bool split; /* one row that is driven as two lines */

	/* The rest is known only of a named panel. */
	char description[56];
	char parts[4][16]; /* how the numbers on its box or board begin; the last is empty */
	char backlight[48];
	bool rgb, needs_level_shifter;
	uint8_t balance[COLORS]; /* percent */
	char tint[8];		 /* of a single-colour light, for pictures */

	/* A module, whose controller has a port of its own. A serial one has no address. */
	char controller[12];
	uint8_t address;
	uint8_t contrast; /* percent; 0 for the controller's default */
	struct light_chip_settings light_chip;
	char caution[112]; /* for --check */
};

/* Ends with one whose name is empty. */
extern const struct model models[];

/* Also understands "1602", "LCD2004", "16 × 2" and "2x16". */
const struct model *model_find(const char *text, struct error *error);

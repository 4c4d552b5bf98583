/* Sitronix's ST7032 and ST7036, which make the voltage for the glass themselves. */
#include "hardware/controller/controller.h"

/* Function Set's choice of instruction table 1, and the instructions of that table. */
enum {
	TABLE_1 = 0x01,
	BIAS_ONE_FIFTH = 0x14,
	POWER_AND_CONTRAST_HIGH = 0x50,
	BOOSTER_ON = 0x04,
	FOLLOWER_ON = 0x68,
	CONTRAST_LOW = 0x70,
};

/* The follower's gain, as the data sheet advises it: 2 at 3 V with the booster, 1.25 at 5 V. */
enum { GAIN_BOOSTED = 4, GAIN_AT_5_V = 1 };

#define FOLLOWER_SETTLES (200 * MILLISECOND)

static void add_contrast(struct op_list *list, int contrast)
{
	op_list_instruct(list, CONTRAST_LOW | (contrast & 0x0f));
	op_list_instruct(list, POWER_AND_CONTRAST_HIGH |
				       (list->settings->booster ? BOOSTER_ON : 0) | contrast >> 4);
}

/* Both end in table 0: in table 1, a CGRAM address would change the power or the contrast. */
static void set_contrast(struct op_list *list, int contrast)
{
	op_list_instruct(list, list->function | TABLE_1);
	add_contrast(list, contrast);
	op_list_instruct(list, list->function);
}

static void start(struct op_list *list, int contrast, bool connecting)
{
	if (connecting)
		op_list_instruct(list, list->function);
	op_list_instruct(list, list->function | TABLE_1);
	op_list_instruct(list, BIAS_ONE_FIFTH);
	add_contrast(list, contrast);
	op_list_instruct(list,
			 FOLLOWER_ON | (list->settings->booster ? GAIN_BOOSTED : GAIN_AT_5_V));
	if (connecting)
		list->ops[list->count - 1].busy = FOLLOWER_SETTLES;
	op_list_instruct(list, list->function);
}

#define ST703X \
	.timing = { .khz = 380, \
		    .slowest_khz = 350, \
		    .instruction = 26300, \
		    .data = 26300, \
		    .home = 1080000, \
		    .clear = 1080000 }, \
	.emulated_as = EMULATED_ST703X, .roms = { "st7032" }, .contrast_steps = 63, \
	.default_contrast = 60, .start = start, .set_contrast = set_contrast

const struct controller st7032 = {
	.name = "st7032", .compatible = { "st7032i" }, .i2c_address = 0x3e, ST703X
};
const struct controller st7036 = {
	.name = "st7036", .compatible = { "st7036i" }, .i2c_address = 0x3c, ST703X
};

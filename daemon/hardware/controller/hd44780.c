/* The Hitachi HD44780U, and the ST7066U and other chips that behave like it. */
#include "hardware/controller/controller.h"

/* The waits of "initialising by instruction", which suit an oscillator down to 100 kHz. */
enum { FIRST_WAIT = 4100000, LATER_WAIT = 100000 };

/*
 * Three times "8 bits" get through in any state. The first may complete a pending half of Home, so
 * it gets the long wait even on a warm controller.
 */
void hd44780_start(struct op_list *list, int contrast, bool connecting)
{
	uint32_t first = MAX(FIRST_WAIT, controller_time(list->settings, hd44780.timing.home));
	uint32_t later =
		MAX(LATER_WAIT, controller_time(list->settings, hd44780.timing.instruction));

	op_list_add(list, OP_PULSE, list->function | HD44780_EIGHT_BIT, first);
	op_list_add(list, OP_PULSE, list->function | HD44780_EIGHT_BIT, later);
	op_list_add(list, OP_PULSE, list->function | HD44780_EIGHT_BIT, later);
	if (!(list->function & HD44780_EIGHT_BIT))
		op_list_add(list, OP_PULSE, list->function, later);
	op_list_instruct(list, list->function);
}

const struct controller hd44780 = {
	.name = "hd44780",
	.compatible = { "hd44780u", "st7066", "st7066u", "ks0066", "splc780d" },
	.timing = { HD44780_TIMING, .clear = 1530000 },
	.emulated_as = EMULATED_HD44780,
	.roms = { "a00" },
	.has_5x10 = true,
	.start = hd44780_start,
};

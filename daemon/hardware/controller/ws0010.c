/* Winstar's WS0010 and the RS0010, for OLEDs. With no reset pin, every start is a warm one. */
#include "hardware/controller/controller.h"

enum { CHARACTER_MODE_POWER_ON = 0x17, ZERO_PULSES = 5 };

/* Harmless as the high half of an instruction, as the low half, and on an 8-bit bus. */
enum { HARMLESS_HALF = 0xc0 };

/*
 * The HD44780's "8 bits" pulses garble this chip. Instead, after exactly five zeros it expects a
 * low half, which the 2 gives it, making Home; a chip still in 8-bit mode takes the 2 as "4 bits".
 * The last instruction may have ended in a zero, so two other pulses go first and keep the count
 * right.
 */
static void get_in_step(struct op_list *list)
{
	uint32_t wait = controller_time(list->settings, ws0010.timing.instruction);

	op_list_add(list, OP_PULSE, HARMLESS_HALF, wait);
	op_list_add(list, OP_PULSE, HARMLESS_HALF, wait);
	for (int i = 0; i < ZERO_PULSES; i++)
		op_list_add(list, OP_PULSE, 0, wait);
	op_list_add(list, OP_PULSE, HD44780_FUNCTION,
		    controller_time(list->settings, ws0010.timing.home));
}

static void start(struct op_list *list, int contrast, bool connecting)
{
	if (!(list->function & HD44780_EIGHT_BIT))
		get_in_step(list);
	op_list_instruct(list, list->function | list->settings->font_table);
	op_list_instruct(list, CHARACTER_MODE_POWER_ON);
}

/* The sheet gives 6.2 ms for Clear and 0 for the rest, which is not credible. */
const struct controller ws0010 = {
	.name = "ws0010",
	.compatible = { "rs0010" },
	.timing = { HD44780_TIMING, .clear = 7000000, .shortest_clear = 6200000 },
	.emulated_as = EMULATED_WS0010,
	.roms = { "a00", "ws0010-western1", "ws0010-russian", "st7066-0b" },
	.has_5x10 = true,
	.is_oled = true,
	.home_may_be_instant = true,
	.line_length_is_unknown = true,
	.start = start,
};

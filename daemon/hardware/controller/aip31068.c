/* The AiP31068L of the Grove, Waveshare and DFRobot modules: an HD44780 with an I2C port. */
#include "hardware/controller/controller.h"

/* Its bytes are always whole, so it cannot be out of step. */
static void start(struct op_list *list, int contrast, bool connecting)
{
	op_list_instruct(list, list->function);
}

const struct controller aip31068 = {
	.name = "aip31068",
	.compatible = { "aip31068l" },
	.timing = { HD44780_TIMING, .clear = 1530000 },
	.emulated_as = EMULATED_AIP31068,
	.i2c_address = 0x3e,
	.roms = { "a00" },
	.has_5x10 = true,
	.start = start,
};

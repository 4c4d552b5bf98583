#include "fake/glass.h"

static bool is_blank(const struct emulator *chip)
{
	return !(chip->control & HD44780_DISPLAY_ON) ||
	       (chip->chip == EMULATED_ST703X && !chip->follower) ||
	       (chip->chip == EMULATED_WS0010 && (chip->graphic_mode || !chip->powered));
}

struct seen_cell look_at(const struct emulator *controllers, struct glass_size size, int row,
			 int col)
{
	bool lower_controller = size.cols == 40 && row >= 2;
	const struct emulator *chip = &controllers[lower_controller];
	bool two_lines = chip->function & HD44780_TWO_LINES;
	bool tall = !two_lines && chip->function & HD44780_FONT_5X10;
	int line = size.split ? col / 8 : row % 2;
	int position = size.split ? col % 8 : row >= 2 && !lower_controller ? size.cols + col : col;
	int index = two_lines ? line * 40 + (position + chip->shift) % 40
			      : (position + chip->shift) % 80;
	struct seen_cell cell = { .code = ' ' };

	if (is_blank(chip) || (line && !two_lines))
		return cell;
	cell.code = chip->ddram[index];
	if (!chip->in_cgram && chip->counter == index)
		cell.has_cursor = chip->control & (HD44780_UNDERLINE | HD44780_BLINK);
	for (int y = 0; cell.code < 16 && y < (tall ? 11 : 8); y++)
		cell.dots[y] = chip->cgram[(cell.code & (tall ? 6 : 7)) * 8 + y] & 0x1f;
	return cell;
}

void scramble(struct emulator *controller, unsigned seed)
{
	for (int i = 0; i < DDRAM_SIZE; i++)
		controller->ddram[i] = (uint8_t)rand_r(&seed);
	for (int i = 0; i < CGRAM_SIZE; i++)
		controller->cgram[i] = (uint8_t)rand_r(&seed);
	/* A WS0010 never comes back to 8 bits, and a port of its own always has them. */
	bool keeps_width =
		controller->chip != EMULATED_HD44780 && controller->function & HD44780_EIGHT_BIT;

	controller->function =
		(uint8_t)((rand_r(&seed) & 0x1c) | (keeps_width ? HD44780_EIGHT_BIT : 0));
	controller->control = (uint8_t)(rand_r(&seed) & 0x07);
	controller->entry_mode = (uint8_t)(rand_r(&seed) & 0x03);
	controller->counter = rand_r(&seed) % DDRAM_SIZE;
	controller->shift = rand_r(&seed) % DDRAM_SIZE;
	controller->in_cgram = rand_r(&seed) % 2;
	controller->awaits_low_half =
		!(controller->function & HD44780_EIGHT_BIT) && rand_r(&seed) % 2;
	controller->ignores_byte = false;
	/* Half of the time a high half of 0, which the first wake-up pulse completes to Home. */
	controller->latch = (uint8_t)(rand_r(&seed) % 2 ? 0 : rand_r(&seed));
	controller->function_sets = 2;
	if (controller->chip == EMULATED_ST703X) {
		controller->function |= (uint8_t)(rand_r(&seed) % 2);
		controller->booster = rand_r(&seed) % 2;
		controller->follower = rand_r(&seed) % 2;
		controller->contrast = (uint8_t)(rand_r(&seed) % 64);
	} else if (controller->chip == EMULATED_WS0010) {
		controller->function |= (uint8_t)(rand_r(&seed) % 4);
		controller->graphic_mode = rand_r(&seed) % 2;
		controller->powered = rand_r(&seed) % 2;
		controller->zero_pulses = rand_r(&seed) % 4;
	}
}

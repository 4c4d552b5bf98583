#include "fake/glass.h"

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

	if (!(chip->control & HD44780_DISPLAY_ON) || (line && !two_lines))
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
	controller->function = (uint8_t)(rand_r(&seed) & 0x1c);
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
	controller->wakes = 2;
}

/* Takes the place of gpio_chip.c and gpio_lines.c in a build without libgpiod 2. */
#include "host/gpio_lines.h"

const bool gpio_is_built_in = false;

static bool absent(struct error *error)
{
	return fail(error, ERROR_OFFLINE, NO_GPIO_MESSAGE);
}

bool gpio_chip_read(struct gpio_chip *chip, const char *path, struct error *error)
{
	return absent(error);
}

struct gpio_line_name *gpio_chip_line_names(const struct gpio_chip *chip)
{
	return NULL;
}

struct gpio_lines *gpio_lines_open(const struct gpio_place *places, size_t count, unsigned levels,
				   struct error *error)
{
	absent(error);
	return NULL;
}

void gpio_lines_close(struct gpio_lines *lines)
{
}

bool gpio_lines_set(struct gpio_lines *lines, unsigned levels, struct error *error)
{
	return absent(error);
}

bool gpio_lines_get(struct gpio_lines *lines, unsigned *levels, struct error *error)
{
	*levels = 0;
	return absent(error);
}

bool gpio_lines_turn(struct gpio_lines *lines, bool input, struct error *error)
{
	return absent(error);
}

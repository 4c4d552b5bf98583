/* Takes the place of the files that call libgpiod, in a build without libgpiod 2. */
#include "hardware/host/gpio_lines.h"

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

struct gpio_lines *gpio_input_open(const struct gpio_place *place, bool pull_up,
				   struct error *error)
{
	absent(error);
	return NULL;
}

int gpio_input_fd(const struct gpio_lines *input)
{
	return -1;
}

int gpio_input_read(struct gpio_lines *input, struct gpio_edge edges[GPIO_EDGES_PER_READ],
		    struct error *error)
{
	absent(error);
	return -1;
}

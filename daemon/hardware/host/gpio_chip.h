/* What the host's GPIO chips say of themselves. Nothing here requests or drives a line. */
#pragma once

#include "util/error.h"

#define GPIO_CHIP_PATTERN "/dev/gpiochip*"
#define NO_GPIO_MESSAGE \
	"this lcdd was built without libgpiod 2, and cannot use GPIO lines; build it again with that library, or use an I2C backpack"

enum { GPIO_NAME_SIZE = 64, GPIO_CHIP_SIZE = 96, GPIO_KERNEL_NAME_SIZE = 32 };

/* False in a build without libgpiod, where no chip can be opened. */
extern const bool gpio_is_built_in;

struct gpio_chip {
	char path[GPIO_CHIP_SIZE];
	char name[GPIO_KERNEL_NAME_SIZE]; /* gpiochipN; behind a link it differs from the path */
	char label[GPIO_KERNEL_NAME_SIZE];
	unsigned line_count;
};

bool gpio_chip_read(struct gpio_chip *chip, const char *path, struct error *error);

struct gpio_line_name {
	char text[GPIO_KERNEL_NAME_SIZE];
};

/* One for each line, empty where it has no name. The caller frees them. */
struct gpio_line_name *gpio_chip_line_names(const struct gpio_chip *chip);

/* Finds GPIO lines anew each time, since a chip's number can change. */
#pragma once

#include "util/error.h"

#define GPIO_CHIP_PATTERN "/dev/gpiochip*"

enum { GPIO_NAME_SIZE = 64, GPIO_CHIP_SIZE = 96 };

struct gpio_place {
	char path[GPIO_CHIP_SIZE]; /* of the chip; empty if the line is not wired */
	unsigned offset;
};

/*
 * `chip` is a label, gpiochipN, a path, or empty for any. Each of `lines` is a name, a number on
 * that chip, or empty. `places` must be zeroed.
 */
bool gpio_find(const char *chip, const char (*lines)[GPIO_NAME_SIZE], size_t count,
	       struct gpio_place *places, struct error *error);

/* From a line as people write it to a chip and an offset. Ask anew each time: chips renumber. */
#pragma once

#include "hardware/host/gpio_chip.h"

struct gpio_place {
	char path[GPIO_CHIP_SIZE]; /* of the chip; empty if the line is not wired */
	unsigned offset;
	bool is_on_pi_header_chip;
	bool posts_writes; /* a write returns before it has reached the pin */
};

/*
 * `chip` is a label, gpiochipN, a path, or empty for any. Each of `lines` is empty, or one of the
 * forms in docs/configuration.md. `places` must be zeroed. One chip always gets the same path.
 */
bool gpio_find(const char *chip, const char (*lines)[GPIO_NAME_SIZE], size_t count,
	       struct gpio_place *places, struct error *error);

/* The line's BCM number, if it is written as one of a Pi's or is found on its chip; else -1. */
int gpio_pi_number(const char *chip, const char *line);

/* Whether the kernel calls some line exactly so, letter case aside. */
bool gpio_has_line_named(const char *name);

/* Whether there are chips, and all of them can be opened. */
bool gpio_chips_can_be_read(void);

/* What --check and --list-models print. */
#pragma once

#include "config/config.h"

void print_models(void);

/* The wiring as a table, and the cautions for it. */
void print_wiring(const struct config *config);

/* The rest is for the buses, which print their own rows of that table. */
struct description {
	const struct config *config;
	struct gpio_chips chips;
};

/* A `pin` of 0 has no usual number. */
void print_row(int pin, const char *signal, const char *format, ...) PRINTF_LIKE(3, 4);
void print_cathodes(struct description *description, int first_pin);

/* Where a signal goes; empty if it is not wired. */
struct place_text {
	char text[GPIO_NAME_SIZE + GPIO_CHIP_SIZE + 48];
};

struct place_text describe_line(struct description *description, const char *chip,
				const char *line);

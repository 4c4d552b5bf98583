/* What --check and --list-models print. */
#pragma once

#include "base/text.h"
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
void print_row(int pin, const char *signal, const char *place);
void print_cathodes(struct description *description, int first_pin);

/* "header pin 22" or "not on the header", for a Raspberry Pi's GPIO. */
struct text describe_header_pin(int gpio);

/* Where a signal goes; empty if it is not wired. */
struct text describe_line(struct description *description, const char *chip, const char *line);

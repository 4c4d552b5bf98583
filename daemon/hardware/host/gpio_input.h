/* One GPIO line as an input, with edge events if it has an interrupt. */
#pragma once

#include <stdint.h>

#include "hardware/host/gpio_find.h"

struct gpio_input;

/* Asks for a pull-up, or else for a pull-down. Some chips ignore that. */
struct gpio_input *gpio_input_open(const struct gpio_place *place, bool pull_up,
				   struct error *error);
void gpio_input_close(struct gpio_input *input);

/* Readable when there are edges. -1 for a line without an interrupt, which has to be polled. */
int gpio_input_fd(const struct gpio_input *input);

bool gpio_input_get(struct gpio_input *input, bool *high, struct error *error);

struct gpio_edge {
	int64_t time;
	bool high; /* the level after it; bounce can give the same one twice */
};

enum { GPIO_EDGES_PER_READ = 32 };

/* Does not wait. Returns how many there were, or -1. */
int gpio_input_read(struct gpio_input *input, struct gpio_edge edges[GPIO_EDGES_PER_READ],
		    struct error *error);

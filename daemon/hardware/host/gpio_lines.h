/* A set of GPIO lines that may lie on several chips. Bit N of `levels` belongs to place N. */
#pragma once

#include <stdint.h>

#include "hardware/host/gpio_find.h"

enum { GPIO_LINES_MAX = 8 };

struct gpio_lines;

/* Takes the lines as outputs that start at `levels`. */
struct gpio_lines *gpio_lines_open(const struct gpio_place *places, size_t count, unsigned levels,
				   struct error *error);
void gpio_lines_close(struct gpio_lines *lines);

/* Returns once the pins have changed. Makes no call for a chip whose lines stay as they are. */
bool gpio_lines_set(struct gpio_lines *lines, unsigned levels, struct error *error);
bool gpio_lines_get(struct gpio_lines *lines, unsigned *levels, struct error *error);

/* Turns the lines into inputs, or back into outputs that are low. */
bool gpio_lines_turn(struct gpio_lines *lines, bool input, struct error *error);

/* One line as an input. It asks for a pull-up, or else for a pull-down; some chips ignore that. */
struct gpio_lines *gpio_input_open(const struct gpio_place *place, bool pull_up,
				   struct error *error);

/* Readable when there are edges. -1 for a line without an interrupt, which has to be polled. */
int gpio_input_fd(const struct gpio_lines *input);

struct gpio_edge {
	int64_t time;
	bool high; /* the level after it; bounce can give the same one twice */
};

enum { GPIO_EDGES_PER_READ = 32 };

/* Does not wait. Returns how many there were, or -1. */
int gpio_input_read(struct gpio_lines *input, struct gpio_edge edges[GPIO_EDGES_PER_READ],
		    struct error *error);

/* From a line as people write it to a chip and an offset. */
#pragma once

#include "hardware/host/gpio_chip.h"

/* The lines of a config that is not yet filled in have names that begin so. */
#define PLACEHOLDER "YOUR-"

struct gpio_place {
	char path[GPIO_CHIP_SIZE]; /* of the chip; empty if the line is not wired */
	unsigned offset;
	bool is_on_pi_header_chip;
	bool posts_writes; /* a write returns before it has reached the pin */
};

struct known_chip {
	struct gpio_chip chip;
	struct gpio_line_name *names; /* NULL until they are needed */
	bool is_chosen;		      /* for the search that is under way */
};

/* The host's chips. A zeroed list is filled when first used. Keep it briefly: chips renumber. */
struct gpio_chips {
	struct known_chip *chips;
	size_t count;
	bool is_listed, has_pi_header;
	bool incomplete; /* a chip could not be opened, and `error` says why */
	struct error error;
};

void gpio_chips_free(struct gpio_chips *list);

/*
 * `chip` is a label, gpiochipN, a path, or empty for any. `line` has one of the forms in
 * docs/configuration.md. One chip always gets the same path.
 */
bool gpio_find_line(struct gpio_chips *list, const char *chip, const char *line,
		    struct gpio_place *place, struct error *error);

/* The same for each of `lines` that is not empty, on the chips as they are now. Zero `places`. */
bool gpio_find(const char *chip, const char (*lines)[GPIO_NAME_SIZE], size_t count,
	       struct gpio_place *places, struct error *error);

/* The line's BCM number, if it is written as one of a Pi's or is found on its chip; else -1. */
int gpio_pi_number(struct gpio_chips *list, const char *chip, const char *line);

/* Whether the kernel calls some line exactly so, letter case aside. */
bool gpio_has_line_named(struct gpio_chips *list, const char *name);

/* By the labels of the GPIO chips, and by the device tree. A PC has neither, and is unknown. */
enum host_board { HOST_UNKNOWN, HOST_RASPBERRY_PI, HOST_OTHER };

enum host_board host_board(struct gpio_chips *list);

/* What is known of a panel so far, and the config that says it. */
#pragma once

#include "config/boards.h"
#include "config/models.h"
#include "hardware/controller/controller.h"
#include "tools/scan.h"

enum { LINE_RS, LINE_E, LINE_DB4, LINE_E2 = LINE_DB4 + 4, DRAFT_LINES, DRAFT_LINE_SIZE = 64 };

struct draft {
	const struct model *model;
	const struct controller *controller; /* NULL for the one that the model implies */
	bool has_5_volts;
	int contrast; /* 0 for the default */
	bool is_slow; /* a clone that needs longer than the data sheet says */

	/* On I2C. The address is 0 otherwise. */
	int bus, address;
	const struct board *board; /* NULL for a module with a port of its own */
	bool uses_buttons;

	char lines[DRAFT_LINES][DRAFT_LINE_SIZE];
};

/* A 16x2 that is wired to nothing, or is at the place of `finding`. */
struct draft draft_new(const struct finding *finding);

/* Whether the controller makes the contrast, and the voltage for it, itself. */
bool draft_has_booster(const struct draft *draft);
bool draft_has_two_controllers(const struct draft *draft);

/* Appends [panel], [i2c] or [gpio], and if need be [contrast] and [keys]. */
void draft_write(const struct draft *draft, struct buffer *text);

/* The lines that tutorials for the Raspberry Pi use. The first is that of docs/wiring.md. */
enum { PI_WIRINGS = 4 };

struct pi_wiring {
	uint8_t gpios[LINE_E2];
};

extern const struct pi_wiring pi_wirings[PI_WIRINGS];

void draft_wire(struct draft *draft, const struct pi_wiring *wiring);

/* What is known of a panel so far, and the config that says it. */
#pragma once

#include "config/boards.h"
#include "config/config.h"
#include "config/syntax.h"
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
	const struct board *board; /* NULL for a module, and for a pin map that has no name */
	bool has_e2;		   /* the config has a port bit for it already */
	bool uses_buttons;

	/* On a serial port. Either may be left to its default. */
	char device[TTY_PATH_SIZE];
	int baud;

	char lines[DRAFT_LINES][DRAFT_LINE_SIZE];
};

/* A 16x2 that is wired to nothing, or is at the place of `finding`. */
struct draft draft_new(const struct finding *finding);

/* For the panel that has this USB id. False if none has. */
bool draft_for_tty(struct draft *draft, const struct usb_tty *tty);

/* What a config says, as far as it has no mistakes. Without a model, that has an empty name. */
struct draft draft_of(const struct config *config);

const struct controller *draft_controller(const struct draft *draft);

/* Whether the controller makes the contrast, and the voltage for it, itself. */
bool draft_has_booster(const struct draft *draft);
bool draft_has_two_controllers(const struct draft *draft);

/* The draft as values of keys. Those of which it says nothing are empty. */
struct settings {
	char of[KEY_COUNT][4 * (DRAFT_LINE_SIZE + 2)];
};

struct settings draft_settings(const struct draft *draft);

/* Sets one key in the text of a config. False if it had that value. */
bool draft_write_key(const struct settings *settings, enum key key, struct buffer *text);

/* Names lines that no board has, from `first` on. */
void draft_unwire(struct draft *draft, int first);

/* The lines that tutorials for the Raspberry Pi use. The first is that of docs/wiring.md. */
enum { PI_WIRINGS = 4 };

struct pi_wiring {
	uint8_t gpios[LINE_E2];
};

extern const struct pi_wiring pi_wirings[PI_WIRINGS];

void draft_wire(struct draft *draft, const struct pi_wiring *wiring);

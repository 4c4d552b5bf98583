/* Turns entries into a config, a part at a time and in this order. */
#pragma once

#include "config/boards.h"
#include "config/buses.h"
#include "util/config_values.h"

#define PERCENT ((struct range){ 0, 100, "%" })

enum { MOST_CLAIMS = SIGNALS + CHANNELS + INPUT_KEYS };

struct pin_claim {
	char pin[GPIO_NAME_SIZE + 16];
	enum key key;
	struct gpio_place place; /* of a line that was found on this board */
};

/* What port bits with 0x are: numbers, masks as LCDproc has them (0x04 for bit 2), or either. */
enum hex_pins { HEX_EITHER, HEX_NUMBERS, HEX_MASKS };

struct loader {
	struct entries *entries;
	const struct config_source *source;
	struct config *config;

	bool wiring_is_unknown; /* a name is misspelt or misplaced, so it may need no [gpio] */
	struct gpio_chips chips;
	char gpio_chip[GPIO_CHIP_SIZE];
	const struct board *board; /* NULL without a backpack */
	enum hex_pins hex_pins;
	struct pin_claim claims[MOST_CLAIMS];
	int claim_count;
	bool asked_for_gpio;
};

void load_panel(struct loader *loader);
void load_wiring(struct loader *loader);
void load_light(struct loader *loader);
void load_contrast(struct loader *loader);
void load_keys(struct loader *loader);
void load_display(struct loader *loader);
void load_server(struct loader *loader);

/* The module that `model` names, unless another controller is given for it; else NULL. */
const struct model *module_of(const struct loader *loader);

/* Whether the section has a value for `from`, or for a later key. */
bool has_any_key(const struct entries *entries, enum section section, enum key from);

/* Each of those keys that is given is a mistake. */
void refuse_keys(struct entries *entries, enum key first, enum key last, const char *message);

/* These return how many colours the light has, which is 0 if there is none. */
int load_board_light(struct loader *loader);
int load_light_chip(struct loader *loader);

/* An address with 0x, or without where the hexadecimal reading `is_usual`; else decimal. */
int address_value(struct entries *entries, enum key key, bool (*is_usual)(int address));

/* What follows "PREFIX:" in the text, or NULL. */
const char *after_prefix(const char *text, const char *prefix);

/* `text` is the letter of a key on a serial panel. */
void load_serial_key(struct loader *loader, enum input_key key, const char *text);

/* Sets the spec from "gpio:LINE", "pwm:CHIP/CHANNEL", "led:NAME" or "port:BIT". */
void load_output(struct loader *loader, enum key key, enum channel channel);

/* What [gpio] or [i2c] gives for each of the panel's signals. */
struct given_pins {
	struct given_pin {
		enum key key;
		const char *text; /* NULL if it is not given, or is grounded */
	} of[SIGNALS];
	struct list data;
};

/* `first` is the section's key for RS. */
void collect_pins(struct loader *loader, enum key first, struct given_pins *pins);
void check_reading_and_enables(struct loader *loader, enum key first, const struct given_pins *pins,
			       bool has_rw);

/* As list_value, but "GPIO 25" is one item. */
struct list pin_list_value(const struct entries *entries, enum key key);

/* Names both keys if the pin is taken already. */
void claim_pin(struct loader *loader, enum key key, const char *kind, const char *name);
void claim_line(struct loader *loader, enum key key, const char *text, char line[GPIO_NAME_SIZE]);

/* The bit's mask, or 0 after a mistake. */
uint16_t claim_port_bit(struct loader *loader, enum key key, const char *text);
uint16_t port_pins_in_use(const struct backpack_wiring *wiring);

/* The bit that a text such as "0x04" is the mask of, or -1. */
int bit_of_mask(const char *text);

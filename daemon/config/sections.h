/* Turns entries into a config, a part at a time and in this order. */
#pragma once

#include "config/boards.h"
#include "config/config.h"
#include "config/keys.h"
#include "util/config_values.h"

struct pin_claim {
	char pin[GPIO_NAME_SIZE + 16];
	enum key key;
};

struct loader {
	struct entries *entries;
	const struct config_source *source;
	struct config *config;
	enum bus_type bus; /* as the file has it, simulated or not */
	const struct board *board;
	struct pin_claim claims[SIGNALS + CHANNELS];
	int claim_count;
	bool asked_for_gpio;
};

void load_panel(struct loader *loader);
void load_wiring(struct loader *loader);
void load_light(struct loader *loader);
void load_display(struct loader *loader);
void load_server(struct loader *loader);

/* Names both keys if the pin is taken already. */
void claim_pin(struct loader *loader, enum key key, const char *kind, const char *name);
void claim_line(struct loader *loader, enum key key, const char *text, char line[GPIO_NAME_SIZE]);

/* The bit's mask, or 0 after a mistake. */
uint16_t claim_port_bit(struct loader *loader, enum key key, const char *text);
uint16_t port_pins_in_use(const struct i2c_wiring *wiring);

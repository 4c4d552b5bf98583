/* What lcdd.conf says of each kind of bus, and how --check describes it. */
#pragma once

#include "config/describe.h"
#include "config/syntax.h"

struct loader;

enum { PORT_PARALLEL = 1, PORT_I2C = 2, PORT_SERIAL = 4 };

struct bus_config {
	enum bus_type type;
	enum section section; /* has its keys, and names it as a value of [panel] bus */
	const char *route;    /* for messages; it follows "is driven through" */
	unsigned ports;	      /* of the controllers that it can drive */
	/* Fills in the wiring, all but its type. */
	void (*load)(struct loader *loader);

	/* Optional: takes the light that is on this bus, and returns how many colours it has. */
	int (*load_light)(struct loader *loader);

	/* The parts of --check. This one is optional, and ends the first line. */
	void (*print_place)(const struct wiring *wiring);
	/* The pins of an I2C or serial port; NULL without one. */
	void (*print_pins)(struct description *description);
	/* NULL unless the bus drives the panel's own row of pins. */
	struct text (*describe_signal)(struct description *description, enum signal signal);
	void (*print_cautions)(const struct config *config);
};

extern const struct bus_config gpio_config, backpack_config, native_i2c_config, serial_config;

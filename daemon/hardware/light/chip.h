/* The LED driver of a module, on the panel's own I2C bus. It dims in hardware. */
#pragma once

#include "base/frame.h"
#include "hardware/host/i2c_device.h"

enum light_chip_type { NO_LIGHT_CHIP, PCA9633, SGM31323, SN3193, DFROBOT_V2, LIGHT_CHIP_TYPES };

/* One revision of a module's light. */
struct light_chip_variant {
	uint8_t type, address;
	bool full_current; /* an SN3193's 42 mA, where 10 mA is the safe choice */
};

enum { LIGHT_CHIP_VARIANTS = 2 };

/* Zero it before filling it in: it is compared as bytes. */
struct light_chip_settings {
	struct light_chip_variant variants[LIGHT_CHIP_VARIANTS]; /* tried in this order */
	uint8_t colors;						 /* 0 if there is no chip, 1 or 3 */
};

/* As in the config file. */
const char *light_chip_name(enum light_chip_type type);

/* The colours and addresses that the known modules give this chip. */
struct light_chip_settings light_chip_usual_settings(enum light_chip_type type);

/* A zeroed one is closed. */
struct light_chip {
	const struct light_chip_variant *variant; /* NULL while it is closed */
	struct i2c_device device;
	bool is_set_up; /* clear it to have every register written, which does not make it blink */
	uint8_t values[COLORS], enabled; /* as last written */
};

/*
 * Looks for the chip if it is closed, and writes only what has changed. `settings` must outlive the
 * chip. After a failure it is closed.
 */
bool light_chip_show(struct light_chip *chip, const struct light_chip_settings *settings,
		     const char *bus, const struct levels *levels, struct error *error);

/* Leaves the light as it is. */
void light_chip_close(struct light_chip *chip);

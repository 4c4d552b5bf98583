/* Looks for panels on the I2C buses that may have one. */
#pragma once

#include "hardware/host/gpio_find.h"
#include "tools/adapters.h"
#include "util/buffer.h"

enum { MOST_FINDINGS = 32 };

struct finding {
	struct adapter adapter;
	int address;
	bool in_use; /* by a running lcdd */
};

bool is_at(const struct i2c_target *target, const struct finding *finding);

struct scan {
	struct finding findings[MOST_FINDINGS]; /* the likeliest panel first */
	size_t count;
	struct gpio_chips gpio;
	bool on_pi;
	bool has_bus;	      /* that is meant for a panel: on a Pi, that of the header */
	struct buffer report; /* lines that tell of each bus */
};

/* Changes no chip. With `may_write`, it sends a harmless byte where nothing less can be sent. */
void scan_buses(struct scan *scan, bool may_write);
void scan_free(struct scan *scan);

/* One address, in the way of scan_buses(). */
enum i2c_presence scan_address(const char *path, int address, bool may_write, struct error *error);

/* What to do if there is no bus, as lines. */
const char *scan_advice(const struct scan *scan);

/* Whether a controller with an I2C port of its own can be there. A read can lock its bus. */
static inline bool may_be_module(int address)
{
	return address >= 0x3c && address <= 0x3f;
}

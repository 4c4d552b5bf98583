/* A bus carries lists of operations to the controllers, and keeps to their timing. */
#pragma once

#include "bus/wiring.h"
#include "util/error.h"

enum { MAX_CONTROLLERS = 2 };

enum op_kind {
	OP_INSTRUCTION,
	OP_WRITE,
	OP_READ, /* of data, into `byte` */
	OP_WAKE, /* an instruction in one pulse of E, even on a 4-bit bus */
};

struct op {
	uint8_t kind, controller, byte;
	uint32_t busy; /* the longest that the controller may take over it, in nanoseconds */
};

struct bus {
	const struct bus_kind *kind;
	int jump_cost, write_cost; /* of setting the address amid data, and of one byte of data */
	bool reads;
	bool out_of_step;   /* the last failure was the controller's, and initialising it will do */
	const char *notice; /* something amiss that does not stop it */
};

/* After any failure the controllers' state is unknown. */
struct bus_kind {
	const char *name;
	/* `lit` has a bit for each colour, for lights on the bus. */
	struct bus *(*open)(const struct wiring *wiring, unsigned lit, struct error *error);
	bool (*run)(struct bus *bus, struct op *ops, size_t count, struct error *error);
	void (*close)(struct bus *bus);
	/* Comes before each initialisation of the controllers. */
	bool (*prepare)(struct bus *bus, struct error *error);
	/* The rest are optional. */
	bool (*light)(struct bus *bus, unsigned lit, struct error *error);
	/* Adds to the error of a failed `open` what only costly looking around can tell. */
	void (*diagnose)(const struct wiring *wiring, struct error *error);
};

extern const struct bus_kind gpio_bus, i2c_bus, simulator_bus;

static inline const struct bus_kind *bus_kind_of(enum bus_type type)
{
	return type == BUS_GPIO ? &gpio_bus : type == BUS_I2C ? &i2c_bus : &simulator_bus;
}

/* The levels of RS, R/W and the data lines that an operation begins with. */
static inline unsigned op_levels(const struct op *op)
{
	if (op->kind == OP_READ)
		return BIT(RS) | BIT(RW) | DATA_SIGNALS;
	return (op->kind == OP_WRITE ? BIT(RS) : 0) | (unsigned)op->byte << DB0;
}

/* The same for its second pulse on a 4-bit bus. */
static inline unsigned op_low_half_levels(const struct op *op)
{
	struct op low_half = { .kind = op->kind, .byte = (uint8_t)(op->byte << 4) };

	return op_levels(&low_half);
}

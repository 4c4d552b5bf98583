/* A bus carries lists of operations to the controllers, and keeps to their timing. */
#pragma once

#include <poll.h>

#include "hardware/bus/wiring.h"
#include "util/error.h"

enum { MAX_CONTROLLERS = 2 };

enum op_kind {
	OP_INSTRUCTION,
	OP_WRITE,
	OP_READ,  /* of data, into `byte` */
	OP_PULSE, /* an instruction in one pulse of E, even on a 4-bit bus */
};

struct op {
	uint8_t kind, controller, byte;
	bool is_slow;  /* a busy flag that works is sure to be seen set after it */
	uint32_t busy; /* the longest that the controller may take over it, in nanoseconds */
};

/* Which chip the simulator models. */
enum emulated_chip { EMULATED_HD44780, EMULATED_AIP31068, EMULATED_ST703X, EMULATED_WS0010 };

/* What a bus needs to know of the controller, beyond the time that each operation carries. */
struct controller_traits {
	int64_t power_on_time, write_time, longest_time;
	int oscillator_khz;
	enum emulated_chip emulated_as;
};

struct bus {
	const struct bus_kind *kind;
	int jump_cost, write_cost; /* of setting the address amid data, and of one byte of data */
	bool reads;
	bool out_of_step;   /* the last failure was the controller's, and initialising it will do */
	const char *notice; /* something amiss that does not stop it */

	/* Unless these are zero, it needs another draw when it can be read, and at `due`. */
	struct pollfd watched;
	int64_t due;
	bool delays_sync; /* a part of the frame goes out only then */
};

/* After any failure the controllers' state is unknown. */
struct bus_kind {
	const char *name;
	size_t size; /* of its own struct, which begins with the struct bus */
	/* Gets that struct zeroed. `lit` has a bit for each colour, for lights on the bus. */
	bool (*open)(struct bus *bus, const struct wiring *wiring,
		     const struct controller_traits *traits, unsigned lit, struct error *error);
	/* NULL for a serial port, which carries commands in place of operations. */
	bool (*run)(struct bus *bus, struct op *ops, size_t count, struct error *error);
	/* The rest are optional. This one also follows an `open` that has failed. */
	void (*close)(struct bus *bus);
	/* Comes before each start of the controllers. */
	bool (*prepare)(struct bus *bus, struct error *error);
	bool (*light)(struct bus *bus, unsigned lit, struct error *error);
	/* Why a call may not have returned. */
	void (*explain_block)(const struct wiring *wiring, struct error *error);
	/* Adds to the error of a first connection what a search of the bus can tell. */
	void (*diagnose)(const struct wiring *wiring, struct error *error);
};

extern const struct bus_kind gpio_bus, backpack_bus, native_i2c_bus, serial_bus, simulator_bus;

const struct bus_kind *bus_kind_of(enum bus_type type);

/* For both kinds of I2C bus. */
void i2c_explain_block(const struct wiring *wiring, struct error *error);
void i2c_diagnose(const struct wiring *wiring, struct error *error);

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

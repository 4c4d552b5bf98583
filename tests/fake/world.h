/*
 * The fake hardware. It lives in the file "world" under $FAKE_ROOT, which the program under test
 * and the test both map. That folder also stands in for /dev and /sys/class.
 */
#pragma once

#include <pthread.h>
#include <sys/types.h>

#include "hardware/bus/emulator.h"
#include "hardware/bus/wiring.h"

/* Pins 0 to 39 are GPIO lines, and the rest are the expander's. */
enum { HEADER_LINES = 32, GPIO_LINES = 40, PORT_PINS = 16, NO_PIN = -1 };
enum { LIGHT = SIGNALS, WIRES = LIGHT + COLORS };
/* What `expander` can be beside the real ones. */
enum { NO_EXPANDER = -1, OWN_PORT = MCP23017 + 1 };
enum { LIGHT_REGISTERS = 32 };

/* What tests set and read, by name. */
/* clang-format off */
#define KNOBS(X) \
	X(expander) X(address) X(i2c_khz) X(i2c_functions) X(longest_transfer) X(too_long_errno) \
	X(truncates) X(timeout_ms) X(kernel_address) X(link_wake_ns) X(line_call_ms) \
	X(udev_delay_ms) X(fixed_polarity) X(sysfs_stuck) \
	X(absent) X(generation) X(forbidden) X(stuck) X(busy_line) X(fail_in) X(fail_with) X(die_in) \
	X(calls) X(i2c_clocks) X(i2c_writes) X(i2c_reads) X(line_reads) \
	X(grounded) X(pulled_up) X(low_for_one_read) \
	X(light_address) X(light_writes) \
	X(light_levels) X(light_edges) X(red_ns) X(green_ns) X(blue_ns)
/* clang-format on */

struct world {
	pthread_mutex_t lock;
#define DECLARE(name) int64_t name;
	KNOBS(DECLARE)
#undef DECLARE
	char labels[2][32], line_names[GPIO_LINES][32];
	int64_t link_time; /* when the last posted write reaches its pin */
	int pin_of[WIRES];
	uint64_t driven, high; /* a bit for each pin */
	pid_t holders[GPIO_LINES];
	uint8_t registers[2][11], pointer;
	uint8_t control_byte;
	bool awaits_control;
	uint8_t light_registers[LIGHT_REGISTERS], light_in_effect[LIGHT_REGISTERS], light_pointer;
	int64_t settled, exported;
	struct emulator controllers[2];
};

struct world *world_open(const char *root);

/* Locks the one that was opened last. */
struct world *world_enter(void);
void world_leave(struct world *world);

/* Lets the panel and the light see the pins. If `excused`, their timing is not held against them.
 */
void world_settle(struct world *world, int64_t now, bool excused);

/* The pins as they read, with the panel's output on them. */
uint64_t world_sense(const struct world *world);

/* The errno with which a step on a bus fails, or 0. */
int world_fault(struct world *world, int when_absent);

/* One address on an I2C bus, through i2c-dev, on a full adapter or one that speaks only SMBus. */
#pragma once

#include <stdint.h>

#include "util/clock.h"
#include "util/error.h"

enum { I2C_PATH_SIZE = 96, I2C_NO_REGISTER = -1, I2C_CLOCKS_PER_BYTE = 9 };

/* A stuck bus is told by how long a failure takes: a CP2112 says ETIMEDOUT for an absent chip. */
#define I2C_SLOW_FAILURE (450 * MILLISECOND)

/* Where a device is, as the config has it. */
struct i2c_target {
	char path[I2C_PATH_SIZE];
	int address;
	int clock_khz;	      /* 0 to look it up */
	bool is_shared;	      /* this lcdd has it open already */
	bool address_decimal; /* written without 0x, but perhaps meant as hexadecimal */
};

struct i2c_device {
	char path[I2C_PATH_SIZE];
	int fd, address;
	enum { I2C_PLAIN, I2C_SMBUS_BLOCKS, I2C_SMBUS_BYTES } dialect;
	size_t longest;	   /* bytes in one transfer */
	int64_t byte_time; /* on the wire, at the least */
	bool is_stuck;	   /* the last transfer timed out */
	bool is_in_use;	   /* another lcdd has the address */
};

/* Sends nothing. Fails if a kernel driver or another lcdd has the address. */
bool i2c_open(struct i2c_device *device, const char *path, int address, struct error *error);
bool i2c_open_target(struct i2c_device *device, const struct i2c_target *target,
		     struct error *error);
void i2c_close(struct i2c_device *device);

/* After I2C_TOO_LONG nothing was sent, and `longest` has shrunk. */
enum i2c_result { I2C_SENT, I2C_TOO_LONG, I2C_FAILED };

/* One transfer, of no more than `longest` bytes. */
enum i2c_result i2c_send(struct i2c_device *device, const uint8_t *bytes, size_t count,
			 struct error *error);

/* Takes as few transfers as the adapter allows, and begins each with the register, if any. */
bool i2c_write(struct i2c_device *device, int reg, const uint8_t *bytes, size_t count,
	       struct error *error);
bool i2c_write_byte(struct i2c_device *device, int reg, uint8_t byte, struct error *error);
bool i2c_read(struct i2c_device *device, int reg, uint8_t *byte, struct error *error);

enum i2c_presence {
	I2C_OUT_OF_REACH,
	I2C_SILENT,
	I2C_ANSWERS,
	I2C_IN_USE,	  /* by another lcdd */
	I2C_CANNOT_PROBE, /* the adapter cannot send an address alone */
	I2C_BUS_STUCK,
};

/*
 * Reads one byte where only a backpack is expected, at 0x20-0x27 and 0x38-0x3b. Elsewhere it sends
 * the address alone, since a read can lock up a controller with its own port, or a light chip.
 * An adapter that cannot do that sends a zero byte, if it `may_write`.
 * `error` is set for all but I2C_ANSWERS.
 */
enum i2c_presence i2c_probe(const char *path, int address, bool may_write, struct error *error);

void i2c_explain_stuck_bus(const char *path, struct error *error);

/* Where the known modules are. A PCF8574A can be there too, but is sold at 0x3f. */
static inline bool is_module_address(int address)
{
	return address >= 0x3c && address <= 0x3e;
}

/* One address on an I2C bus, through i2c-dev, on a full adapter or one that speaks only SMBus. */
#pragma once

#include <stdint.h>

#include "util/error.h"

enum { I2C_PATH_SIZE = 96, I2C_NO_REGISTER = -1 };

#define I2C_STUCK_ADVICE "SDA or SCL may be held low, so check the cable and each device's supply"

struct i2c_device {
	char path[I2C_PATH_SIZE];
	int fd, address;
	enum { I2C_PLAIN, I2C_SMBUS_BLOCKS, I2C_SMBUS_BYTES } dialect;
	size_t longest; /* bytes in one transfer */
};

/* Sends nothing. Fails if a kernel driver or another lcdd has the address. */
bool i2c_open(struct i2c_device *device, const char *path, int address, struct error *error);
void i2c_close(struct i2c_device *device);

/* Takes as few transfers as the adapter allows, and begins each with the register, if any. */
bool i2c_write(struct i2c_device *device, int reg, const uint8_t *bytes, size_t count,
	       struct error *error);
bool i2c_read(struct i2c_device *device, int reg, uint8_t *byte, struct error *error);

enum i2c_presence { I2C_OUT_OF_REACH, I2C_SILENT, I2C_ANSWERS };

/* Only reads one byte. */
enum i2c_presence i2c_probe(const char *path, int address, struct error *error);

/* From the device tree; 100 where it does not say. */
int i2c_clock_khz(const char *path);

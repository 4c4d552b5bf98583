/* What sysfs tells of the adapter behind /dev/i2c-N, and of the kernel's devices on it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

struct i2c_adapter {
	int khz;	      /* where it is not stated, the fastest that the driver may be using */
	size_t longest_write; /* 0 if no limit is known */
};

/* A channel of a multiplexer has the speed and the limit of the adapter above it. */
struct i2c_adapter i2c_adapter_of(const char *path);

/* The kernel's name for the device at that address, such as "pcf8574". */
bool i2c_client_name(const char *path, int address, char *name, size_t size);

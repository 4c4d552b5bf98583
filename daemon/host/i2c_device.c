#include "host/i2c_device.h"

#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "host/access.h"

enum { LONGEST_TRANSFER = 4096, USUAL_KHZ = 100 };

static bool claim_address(const struct i2c_device *device, struct error *error)
{
	struct flock lock = { .l_type = F_WRLCK, .l_start = device->address, .l_len = 1 };

	if (fcntl(device->fd, F_OFD_SETLK, &lock) < 0)
		return fail(error, ERROR_OFFLINE,
			    "another lcdd drives 0x%02x on %s; stop it, or use another address",
			    device->address, device->path);
	if (ioctl(device->fd, I2C_SLAVE, (unsigned long)device->address) == 0)
		return true;
	return fail(error, ERROR_OFFLINE, "0x%02x on %s: %s", device->address, device->path,
		    errno == EBUSY ? "a kernel driver holds it; unbind that, or remove its overlay"
				   : "that is no I2C bus; lcdd --probe lists them");
}

static void learn_dialect(struct i2c_device *device)
{
	unsigned long functions = 0;

	ioctl(device->fd, I2C_FUNCS, &functions);
	if (functions & I2C_FUNC_I2C) {
		device->dialect = I2C_PLAIN;
		device->longest = LONGEST_TRANSFER;
	} else if (functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK) {
		device->dialect = I2C_SMBUS_BLOCKS;
		device->longest = 1 + I2C_SMBUS_BLOCK_MAX;
	} else {
		device->dialect = I2C_SMBUS_BYTES;
		device->longest = 2;
	}
}

bool i2c_open(struct i2c_device *device, const char *path, int address, struct error *error)
{
	*device = (struct i2c_device){ .fd = open(path, O_RDWR | O_CLOEXEC), .address = address };
	if (device->fd < 0 && errno == ENOENT)
		return fail(
			error, ERROR_OFFLINE,
			"there is no %s; enable I2C and load the module i2c-dev, or ask lcdd --probe",
			path);
	if (device->fd < 0) {
		explain_access(error, path, errno);
		return false;
	}
	copy_string(device->path, sizeof device->path, path);
	learn_dialect(device);
	if (claim_address(device, error))
		return true;
	i2c_close(device);
	return false;
}

void i2c_close(struct i2c_device *device)
{
	if (device->fd >= 0)
		close(device->fd);
	device->fd = -1;
}

static bool no_answer(const struct i2c_device *device, struct error *error)
{
	return fail(
		error, ERROR_OFFLINE,
		"no answer from 0x%02x on %s (%s); check the cable, and the address with lcdd --probe",
		device->address, device->path, strerror(errno));
}

static bool smbus(const struct i2c_device *device, uint8_t direction, uint8_t command,
		  uint32_t size, union i2c_smbus_data *data)
{
	struct i2c_smbus_ioctl_data call = {
		.read_write = direction, .command = command, .size = size, .data = data
	};

	return ioctl(device->fd, I2C_SMBUS, &call) == 0;
}

/* SMBus calls the first byte a command, but on the wire it is a byte like the others. */
static bool transfer(const struct i2c_device *device, const uint8_t *bytes, size_t count)
{
	union i2c_smbus_data data = { 0 };

	if (device->dialect == I2C_PLAIN)
		return write(device->fd, bytes, count) == (ssize_t)count;
	if (count == 1)
		return smbus(device, I2C_SMBUS_WRITE, bytes[0], I2C_SMBUS_BYTE, NULL);
	if (count == 2) {
		data.byte = bytes[1];
		return smbus(device, I2C_SMBUS_WRITE, bytes[0], I2C_SMBUS_BYTE_DATA, &data);
	}
	data.block[0] = (uint8_t)(count - 1);
	memcpy(data.block + 1, bytes + 1, count - 1);
	return smbus(device, I2C_SMBUS_WRITE, bytes[0], I2C_SMBUS_I2C_BLOCK_DATA, &data);
}

bool i2c_write(struct i2c_device *device, int reg, const uint8_t *bytes, size_t count,
	       struct error *error)
{
	size_t head = reg == I2C_NO_REGISTER ? 0 : 1;
	uint8_t message[LONGEST_TRANSFER];

	message[0] = (uint8_t)reg;
	while (count) {
		size_t part = MIN(count, device->longest - head);

		memcpy(message + head, bytes, part);
		if (transfer(device, message, head + part)) {
			bytes += part;
			count -= part;
		} else if (errno == EOPNOTSUPP && head + part > 2) {
			/* The adapter's own limit. It has sent nothing, so trying again is safe. */
			device->longest = MAX((head + part) / 2, 2);
		} else {
			return no_answer(device, error);
		}
	}
	return true;
}

bool i2c_read(struct i2c_device *device, int reg, uint8_t *byte, struct error *error)
{
	uint32_t size = reg == I2C_NO_REGISTER ? I2C_SMBUS_BYTE : I2C_SMBUS_BYTE_DATA;
	union i2c_smbus_data data = { 0 };

	/* The kernel emulates these calls on a full adapter. */
	if (!smbus(device, I2C_SMBUS_READ, (uint8_t)MAX(reg, 0), size, &data))
		return no_answer(device, error);
	*byte = data.byte;
	return true;
}

enum i2c_presence i2c_probe(const char *path, int address, struct error *error)
{
	struct i2c_device device;
	uint8_t byte;

	if (!i2c_open(&device, path, address, error))
		return I2C_OUT_OF_REACH;
	bool answers = i2c_read(&device, I2C_NO_REGISTER, &byte, error);

	i2c_close(&device);
	return answers ? I2C_ANSWERS : I2C_SILENT;
}

static int read_clock_khz(const char *class, const char *name, const char *node)
{
	char path[PATH_MAX];
	uint32_t hertz = 0;

	snprintf(path, sizeof path, "%s/%s/%s/clock-frequency", class, name, node);
	int fd = open(path, O_RDONLY | O_CLOEXEC);

	if (fd < 0)
		return 0;
	bool whole = read(fd, &hertz, sizeof hertz) == sizeof hertz;

	close(fd);
	return whole ? (int)howmany(MIN(be32toh(hertz), 5000000), 1000) : 0;
}

int i2c_clock_khz(const char *path)
{
	char *device = realpath(path, NULL);
	const char *name = basename(device ? device : path);
	int khz = read_clock_khz("/sys/class/i2c-dev", name, "device/of_node");

	if (!khz)
		khz = read_clock_khz("/sys/class/i2c-adapter", name, "of_node");
	free(device);
	return khz ? khz : USUAL_KHZ;
}

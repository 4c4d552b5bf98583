#include "hardware/host/i2c_device.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/worker.h"
#include "hardware/host/access.h"
#include "hardware/host/i2c_adapter.h"

enum { LONGEST_TRANSFER = 4096 };

/* An adapter gives up on a transfer after a second, so a whole one must take much less. */
#define LONGEST_TRANSFER_TIME (400 * MILLISECOND)

static bool is_expander(const char *name)
{
	return starts_with(name, "pcf857") || starts_with(name, "mcp230") ||
	       starts_with(name, "pca95");
}

/* Power chips sit at backpacks' addresses, and unbinding one can switch the board off. */
static void explain_kernel_driver(const struct i2c_device *device, struct error *error)
{
	char name[32];
	bool known = i2c_client_name(device->path, device->address, name, sizeof name);

	if (known && is_expander(name))
		error_set(
			error, ERROR_OFFLINE,
			"the kernel drives it as a %s; if that is the backpack, remove its overlay or unbind it",
			name);
	else
		error_set(
			error, ERROR_OFFLINE,
			"the kernel drives %s there, which may be the board's power chip; leave it alone, and look on another bus",
			known ? name : "a chip");
}

static bool claim_address(struct i2c_device *device, bool is_shared, struct error *error)
{
	struct flock lock = { .l_type = F_WRLCK, .l_start = device->address, .l_len = 1 };

	device->is_in_use = !is_shared && fcntl(device->fd, F_OFD_SETLK, &lock) < 0;
	if (device->is_in_use)
		return fail(error, ERROR_OFFLINE,
			    "another lcdd drives 0x%02x on %s; stop it, or use another address",
			    device->address, device->path);
	if (ioctl(device->fd, I2C_SLAVE, (unsigned long)device->address) == 0)
		return true;
	if (errno == EBUSY)
		explain_kernel_driver(device, error);
	else
		error_set(error, ERROR_OFFLINE, "that is no I2C bus; lcdd --probe lists them");
	error_prefix(error, "0x%02x on %s: ", device->address, device->path);
	return false;
}

static unsigned long functions_of(const struct i2c_device *device)
{
	unsigned long functions = 0;

	ioctl(device->fd, I2C_FUNCS, &functions);
	return functions;
}

static void learn_limits(struct i2c_device *device, int clock_khz)
{
	struct i2c_adapter adapter = i2c_adapter_of(device->path);
	unsigned long functions = functions_of(device);

	device->byte_time =
		I2C_CLOCKS_PER_BYTE * MILLISECOND / (clock_khz ? clock_khz : adapter.khz);
	if (functions & I2C_FUNC_I2C) {
		device->dialect = I2C_PLAIN;
		device->longest =
			(size_t)MIN(LONGEST_TRANSFER, LONGEST_TRANSFER_TIME / device->byte_time);
	} else if (functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK) {
		device->dialect = I2C_SMBUS_BLOCKS;
		device->longest = 1 + I2C_SMBUS_BLOCK_MAX;
	} else {
		device->dialect = I2C_SMBUS_BYTES;
		device->longest = 2;
	}
	if (adapter.longest_write)
		device->longest = MIN(device->longest, adapter.longest_write);
}

bool i2c_open_target(struct i2c_device *device, const struct i2c_target *target,
		     struct error *error)
{
	*device = (struct i2c_device){ .fd = open(target->path, O_RDWR | O_CLOEXEC),
				       .address = target->address };
	if (device->fd < 0 && errno == ENOENT)
		return fail(
			error, ERROR_OFFLINE,
			"there is no %s; sudo lcdd --setup switches I2C on, and lcdd --probe lists the buses",
			target->path);
	if (device->fd < 0)
		return explain_access(error, target->path, errno);
	copy_string(device->path, sizeof device->path, target->path);
	learn_limits(device, target->clock_khz);
	if (claim_address(device, target->is_shared, error))
		return true;
	i2c_close(device);
	return false;
}

bool i2c_open(struct i2c_device *device, const char *path, int address, struct error *error)
{
	struct i2c_target target = { .address = address };

	copy_string(target.path, sizeof target.path, path);
	return i2c_open_target(device, &target, error);
}

void i2c_close(struct i2c_device *device)
{
	if (device->fd >= 0)
		close(device->fd);
	device->fd = -1;
}

void i2c_explain_stuck_bus(const char *path, struct error *error)
{
	error_set(
		error, ERROR_OFFLINE,
		"%s is stuck; SDA or SCL may be held low, so check the cable, and that every device on it has power",
		path);
}

/* Ends a transfer that began at `began`; errno has the cause of a failure, and keeps it. */
static bool finish(struct i2c_device *device, bool done, int64_t began, struct error *error)
{
	int cause = errno;

	/* EAGAIN is lost arbitration, which SDA held low looks like to some adapters. */
	device->is_stuck = !done && (cause == EAGAIN || clock_now() - began > I2C_SLOW_FAILURE);
	if (!device->is_stuck)
		worker_note_progress();
	if (device->is_stuck)
		i2c_explain_stuck_bus(device->path, error);
	else if (!done)
		error_set(
			error, ERROR_OFFLINE,
			"no answer from 0x%02x on %s (%s); check the cable, and the address with lcdd --probe",
			device->address, device->path, strerror(cause));
	errno = cause;
	return done;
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

enum i2c_result i2c_send(struct i2c_device *device, const uint8_t *bytes, size_t count,
			 struct error *error)
{
	int64_t began = clock_now();

	if (finish(device, transfer(device, bytes, count), began, error))
		return I2C_SENT;
	/* Adapters refuse what is over their own limit with either of these. */
	if ((errno != EOPNOTSUPP && errno != EINVAL) || count <= 2)
		return I2C_FAILED;
	device->longest = MAX(count / 2, 2);
	return I2C_TOO_LONG;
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
		enum i2c_result result = i2c_send(device, message, head + part, error);

		if (result == I2C_FAILED)
			return false;
		if (result == I2C_SENT) {
			bytes += part;
			count -= part;
		}
	}
	return true;
}

bool i2c_write_byte(struct i2c_device *device, int reg, uint8_t byte, struct error *error)
{
	return i2c_write(device, reg, &byte, 1, error);
}

bool i2c_read(struct i2c_device *device, int reg, uint8_t *byte, struct error *error)
{
	uint32_t size = reg == I2C_NO_REGISTER ? I2C_SMBUS_BYTE : I2C_SMBUS_BYTE_DATA;
	union i2c_smbus_data data = { 0 };
	int64_t began = clock_now();

	/* The kernel emulates these calls on a full adapter. */
	bool done = smbus(device, I2C_SMBUS_READ, (uint8_t)MAX(reg, 0), size, &data);

	*byte = data.byte;
	return finish(device, done, began, error);
}

static enum i2c_presence presence_after(const struct i2c_device *device, bool answered)
{
	return answered ? I2C_ANSWERS : device->is_stuck ? I2C_BUS_STUCK : I2C_SILENT;
}

static enum i2c_presence send_address(struct i2c_device *device, bool may_write,
				      struct error *error)
{
	int64_t began = clock_now();

	if (functions_of(device) & I2C_FUNC_SMBUS_QUICK) {
		bool done = smbus(device, I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL);

		if (finish(device, done, began, error) || errno != EOPNOTSUPP)
			return presence_after(device, done);
	}
	/* A lone zero starts nothing in a module or a light chip. It lowers a PCF8574A's pins. */
	if (may_write)
		return presence_after(device,
				      i2c_send(device, &(uint8_t){ 0 }, 1, error) == I2C_SENT);
	error_set(error, ERROR_OFFLINE,
		  "this adapter can only try 0x3c-0x3f by writing, which --identify allows");
	return I2C_CANNOT_PROBE;
}

enum i2c_presence i2c_probe(const char *path, int address, bool may_write, struct error *error)
{
	bool may_read =
		(address >= 0x20 && address <= 0x27) || (address >= 0x38 && address <= 0x3b);
	struct i2c_device device;
	uint8_t byte;

	if (!i2c_open(&device, path, address, error))
		return device.is_in_use ? I2C_IN_USE : I2C_OUT_OF_REACH;
	enum i2c_presence presence =
		may_read ? presence_after(&device, i2c_read(&device, I2C_NO_REGISTER, &byte, error))
			 : send_address(&device, may_write, error);

	i2c_close(&device);
	return presence;
}

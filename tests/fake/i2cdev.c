/* An adapter behind i2c-dev. It can do what `i2c_functions` says, and counts the clocks. */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>

#include "fake/devices.h"

struct transfer {
	struct world *world;
	int64_t time;
};

static void spend(struct transfer *transfer, int clocks)
{
	transfer->world->i2c_clocks += clocks;
	transfer->time += clocks * MILLISECOND / transfer->world->i2c_khz;
}

/* A start, the address, and the bytes: from `out`, or else one into `in`. */
static int message(struct transfer *transfer, const struct open_file *bus, const uint8_t *out,
		   size_t count, uint8_t *in)
{
	struct world *world = transfer->world;
	bool to_light = world->light_address && bus->number == world->light_address;

	spend(transfer, 10);
	if (bus->is_empty_bus || world->absent || world->expander == NO_EXPANDER ||
	    (bus->number != world->address && !to_light))
		return EREMOTEIO;
	world->i2c_reads += !out;
	if (!out && (to_light || world->expander == OWN_PORT)) {
		emulator_object(world->controllers, "a read has locked the module up");
		return EREMOTEIO;
	}
	for (size_t i = 0; i < count; i++) {
		int cause = world_fault(world, EREMOTEIO);

		if (cause)
			return cause;
		spend(transfer, 9);
		if (!out)
			*in = expander_transmit(world);
		else if (to_light)
			light_chip_receive(world, out[i], i == 0);
		else if (world->expander == OWN_PORT)
			port_receive(world, out[i], i == 0, transfer->time);
		else
			expander_receive(world, out[i], i == 0, transfer->time);
	}
	return 0;
}

static int run(struct world *world, const struct open_file *bus, const uint8_t *out, size_t count,
	       uint8_t *in, int64_t *done)
{
	struct transfer transfer = { world, clock_now() };

	/* A CP2112's driver keeps only eight bits of the length. */
	if (world->truncates)
		count &= 0xff;
	if (world->longest_transfer && count > (size_t)world->longest_transfer)
		return world->too_long_errno ? (int)world->too_long_errno : EOPNOTSUPP;
	world->calls++;
	if (world->timeout_ms) {
		*done = transfer.time + world->timeout_ms * MILLISECOND;
		return ETIMEDOUT;
	}
	int cause = count || !in ? message(&transfer, bus, out, count, NULL) : 0;

	if (!cause && in)
		cause = message(&transfer, bus, NULL, 1, in);
	spend(&transfer, 1);
	*done = transfer.time;
	return cause;
}

int i2c_plain_write(struct world *world, const struct open_file *bus, const uint8_t *bytes,
		    size_t count, int64_t *done)
{
	return world->i2c_functions & I2C_FUNC_I2C ? run(world, bus, bytes, count, NULL, done)
						   : EOPNOTSUPP;
}

static int smbus(struct world *world, const struct open_file *bus,
		 const struct i2c_smbus_ioctl_data *call, int64_t *done)
{
	uint8_t out[1 + I2C_SMBUS_BLOCK_MAX] = { call->command };
	bool has_data = call->size == I2C_SMBUS_BYTE_DATA;

	if (call->size == I2C_SMBUS_QUICK)
		return world->i2c_functions & I2C_FUNC_SMBUS_QUICK
			       ? run(world, bus, out, 0, NULL, done)
			       : EOPNOTSUPP;
	if (call->size == I2C_SMBUS_BYTE || has_data) {
		if (call->read_write == I2C_SMBUS_READ)
			return run(world, bus, out, has_data, &call->data->byte, done);
		out[1] = has_data ? call->data->byte : 0;
		return run(world, bus, out, 1 + has_data, NULL, done);
	}
	if (call->size != I2C_SMBUS_I2C_BLOCK_DATA ||
	    !(world->i2c_functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return EOPNOTSUPP;
	if (call->data->block[0] > I2C_SMBUS_BLOCK_MAX)
		return EINVAL;
	memcpy(out + 1, call->data->block + 1, call->data->block[0]);
	return run(world, bus, out, 1 + call->data->block[0], NULL, done);
}

int i2c_ioctl(struct world *world, struct open_file *bus, unsigned long command, void *argument,
	      int64_t *done)
{
	if (command == I2C_SLAVE && (int64_t)(uintptr_t)argument == world->kernel_address)
		return EBUSY;
	if (command == I2C_SLAVE)
		bus->number = (int)(uintptr_t)argument;
	else if (command == I2C_FUNCS)
		*(unsigned long *)argument = (unsigned long)world->i2c_functions;
	else
		return command == I2C_SMBUS ? smbus(world, bus, argument, done) : ENOTTY;
	return 0;
}

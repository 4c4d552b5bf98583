/*
 * A controller with an I2C port of its own. Each byte follows a control byte that gives RS. Nothing
 * can be read, and a byte that comes too early is acknowledged and lost, so time on the wire has to
 * keep the bytes apart.
 */
#include "base/wait.h"
#include "hardware/bus/bus.h"
#include "util/clock.h"

/* With CONTROL_ONE_BYTE another control byte follows; without, all the rest is of one kind. */
enum { CONTROL_DATA = 0x40, CONTROL_ONE_BYTE = 0x80 };

enum { LONGEST_MESSAGE = 128 };

struct native_i2c {
	struct bus bus;
	struct i2c_device device;
	int64_t ready; /* when the controller can take the next byte */
};

struct message {
	uint8_t bytes[LONGEST_MESSAGE];
	size_t length, op_count;
};

/* Packs as many of the operations into one message as its length and their timing allow. */
static void pack(const struct i2c_device *device, const struct op *ops, size_t count,
		 struct message *message)
{
	size_t room = MIN(device->longest, LONGEST_MESSAGE), used = 0, i = 0;
	bool in_run = false;

	for (; i < count; i++) {
		bool is_data = ops[i].kind == OP_WRITE;
		size_t size = in_run ? 1 : 2;

		if (used + size > room || (in_run && !is_data) ||
		    (i && ops[i - 1].busy > (int64_t)size * device->byte_time))
			break;
		if (!in_run) {
			in_run = is_data && ops[i].busy <= device->byte_time;
			message->bytes[used++] = (uint8_t)((is_data ? CONTROL_DATA : 0) |
							   (in_run ? 0 : CONTROL_ONE_BYTE));
		}
		message->bytes[used++] = ops[i].byte;
	}
	message->length = used;
	message->op_count = i;
}

static bool native_run(struct bus *bus, struct op *ops, size_t count, struct error *error)
{
	struct native_i2c *native = CONTAINER_OF(bus, struct native_i2c, bus);
	struct message message;

	while (count) {
		pack(&native->device, ops, count, &message);
		/* The address and a control byte go ahead of the first byte that counts. */
		wait_until(native->ready - 2 * native->device.byte_time);
		enum i2c_result result =
			i2c_send(&native->device, message.bytes, message.length, error);

		if (result == I2C_FAILED)
			return false;
		if (result == I2C_TOO_LONG)
			continue;
		ops += message.op_count;
		count -= message.op_count;
		native->ready = clock_now() + ops[-1].busy;
	}
	return true;
}

static void native_close(struct bus *bus)
{
	i2c_close(&CONTAINER_OF(bus, struct native_i2c, bus)->device);
}

/* In bytes on the wire. A jump ends a run, which then needs an address and a control byte again. */
static void set_costs(struct native_i2c *native, int64_t write_time)
{
	int bytes = (int)howmany(write_time, native->device.byte_time);

	native->bus.write_cost = bytes;
	native->bus.jump_cost = bytes == 1 ? 4 : bytes;
}

static bool native_open(struct bus *bus, const struct wiring *wiring,
			const struct controller_traits *traits, unsigned lit, struct error *error)
{
	struct native_i2c *native = CONTAINER_OF(bus, struct native_i2c, bus);

	if (!i2c_open_target(&native->device, &wiring->i2c, error))
		return false;
	set_costs(native, traits->write_time);
	native->ready = clock_now() + traits->power_on_time;
	return true;
}

const struct bus_kind native_i2c_bus = {
	.name = "i2c",
	.size = sizeof(struct native_i2c),
	.open = native_open,
	.run = native_run,
	.close = native_close,
	.explain_block = i2c_explain_block,
	.diagnose = i2c_diagnose,
};

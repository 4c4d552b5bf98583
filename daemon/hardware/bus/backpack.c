/* A panel behind an I2C backpack. Short waits are kept by the time that port bytes take. */
#include "base/wait.h"
#include "hardware/bus/bus.h"
#include "hardware/bus/expander.h"
#include "util/clock.h"

enum { MOST_PADDING = 24 };

struct backpack {
	struct bus bus;
	struct backpack_wiring wiring;
	bool eight_bit;
	unsigned lit;
	unsigned signals; /* as last put on the port */
	int64_t byte_time, longest_time;
	int64_t busy_left; /* how long the controller is busy after the last queued byte */
	int64_t ready;	   /* no byte may be sent before this */
	struct expander expander;
	struct error notice;
};

static struct backpack *backpack_of(struct bus *bus)
{
	return CONTAINER_OF(bus, struct backpack, bus);
}

static uint16_t gather(const uint16_t *pins, int count, unsigned chosen)
{
	uint16_t gathered = 0;

	for (int i = 0; i < count; i++)
		gathered |= chosen & BIT(i) ? pins[i] : 0;
	return gathered;
}

static uint16_t pins_of(const struct backpack *backpack, unsigned signals)
{
	return gather(backpack->wiring.pins, SIGNALS, signals);
}

static unsigned signals_of(const struct backpack *backpack, uint16_t levels)
{
	unsigned signals = 0;

	for (int i = 0; i < SIGNALS; i++)
		signals |= levels & backpack->wiring.pins[i] ? BIT(i) : 0;
	return signals;
}

static uint16_t light_pins(const struct backpack *backpack, unsigned colors)
{
	return gather(backpack->wiring.lights, COLORS, colors) | backpack->wiring.always_lit;
}

static uint16_t used_pins(const struct backpack *backpack)
{
	return pins_of(backpack, ~0U) | light_pins(backpack, ~0U);
}

/* Every port byte carries the light. Unused pins stay high, which makes a PCF8574's inputs. */
static bool put(struct backpack *backpack, unsigned signals, uint16_t even_if_same,
		struct error *error)
{
	unsigned light = light_pins(backpack, backpack->lit) ^ backpack->wiring.active_low;
	unsigned levels = pins_of(backpack, signals) | light | ~(unsigned)used_pins(backpack);

	backpack->signals = signals;
	return expander_put(&backpack->expander, (uint16_t)levels, even_if_same, error);
}

static bool flush(struct backpack *backpack, struct error *error)
{
	if (!expander_flush(&backpack->expander, error))
		return false;
	backpack->ready = clock_now() + backpack->busy_left;
	backpack->busy_left = 0;
	return true;
}

static bool set_outputs(struct backpack *backpack, bool reading, struct error *error)
{
	uint16_t inputs = reading ? pins_of(backpack, DATA_SIGNALS) : 0;

	return expander_set_outputs(&backpack->expander, used_pins(backpack) & ~inputs, error);
}

/* RS and R/W change in a port byte of their own, before E rises. */
static bool address(struct backpack *backpack, unsigned signals, struct error *error)
{
	unsigned changed = (signals ^ backpack->signals) & (BIT(RS) | BIT(RW));
	bool turning = changed & BIT(RW), reading = signals & BIT(RW);

	if (!changed)
		return true;
	backpack->busy_left -= backpack->byte_time;
	return (!turning || !reading || set_outputs(backpack, true, error)) &&
	       put(backpack, signals, 0, error) &&
	       (!turning || reading || set_outputs(backpack, false, error));
}

static bool await_controller(struct backpack *backpack, uint16_t enable, struct error *error)
{
	if (backpack->busy_left > MOST_PADDING * backpack->byte_time) {
		if (!flush(backpack, error))
			return false;
		wait_until(backpack->ready);
	}
	/* The byte that raises E takes its time too. */
	for (; backpack->busy_left > backpack->byte_time;
	     backpack->busy_left -= backpack->byte_time)
		if (!put(backpack, backpack->signals, enable, error))
			return false;
	return true;
}

static bool pulse(struct backpack *backpack, unsigned signals, unsigned enable, unsigned *sample,
		  struct error *error)
{
	uint16_t levels = 0;

	if (!put(backpack, signals | enable, 0, error))
		return false;
	if (signals & BIT(RW) &&
	    !expander_get(&backpack->expander, pins_of(backpack, DATA_SIGNALS), &levels, error))
		return false;
	*sample = signals_of(backpack, levels) >> DB0;
	return put(backpack, signals, 0, error);
}

static bool run_op(struct backpack *backpack, struct op *op, struct error *error)
{
	unsigned enable = BIT(E1 + op->controller), high, low = 0;
	bool halves = !backpack->eight_bit && op->kind != OP_PULSE;

	if (!address(backpack, op_levels(op), error) ||
	    !await_controller(backpack, pins_of(backpack, enable), error) ||
	    !pulse(backpack, op_levels(op), enable, &high, error) ||
	    (halves && !pulse(backpack, op_low_half_levels(op), enable, &low, error)))
		return false;
	if (op->kind == OP_READ)
		op->byte = (uint8_t)(high | low >> 4);
	backpack->busy_left = op->busy;
	return true;
}

static bool backpack_run(struct bus *bus, struct op *ops, size_t count, struct error *error)
{
	struct backpack *backpack = backpack_of(bus);

	wait_until(backpack->ready);
	for (size_t i = 0; i < count; i++)
		if (!run_op(backpack, &ops[i], error))
			return false;
	return flush(backpack, error);
}

static bool backpack_light(struct bus *bus, unsigned lit, struct error *error)
{
	struct backpack *backpack = backpack_of(bus);

	backpack->lit = lit;
	return put(backpack, backpack->signals, 0, error) &&
	       expander_flush(&backpack->expander, error);
}

/*
 * A PCF8574 powers up with E high, and a killed daemon can leave it so. E falls alone, and the
 * controller gets time for whatever it latched.
 */
static bool backpack_prepare(struct bus *bus, struct error *error)
{
	struct backpack *backpack = backpack_of(bus);
	struct expander *expander = &backpack->expander;

	if (!expander_take_over(expander, error))
		return false;
	unsigned found = signals_of(backpack, expander->levels);
	unsigned released = found & BIT(RW) ? DATA_SIGNALS : 0;

	backpack->busy_left = found & ENABLES ? backpack->longest_time : 0;
	wait_until(backpack->ready);
	return put(backpack, (found & ~ENABLES) | released, UINT16_MAX, error) &&
	       put(backpack, 0, 0, error) && set_outputs(backpack, false, error) &&
	       expander_set_pull_ups(expander, backpack->wiring.buttons, error) &&
	       flush(backpack, error);
}

static void backpack_close(struct bus *bus)
{
	i2c_close(&backpack_of(bus)->expander.device);
}

/* A jump also costs the two port bytes that move RS down and up again. */
static void set_costs(struct backpack *backpack, int64_t write_time)
{
	int padding = (int)howmany(write_time, backpack->byte_time) - 1;

	backpack->bus.write_cost = (backpack->eight_bit ? 2 : 4) + padding;
	backpack->bus.jump_cost = backpack->bus.write_cost + (padding ? 0 : 2);
}

static bool try_other_address(struct backpack *backpack, struct i2c_target target)
{
	struct i2c_device *device = &backpack->expander.device;
	int silent = target.address;

	target.address = backpack->wiring.other_address;
	if (!target.address || device->is_stuck)
		return false;
	i2c_close(device);
	if (!i2c_open_target(device, &target, &backpack->notice) ||
	    !backpack_prepare(&backpack->bus, &backpack->notice))
		return false;
	error_set(
		&backpack->notice, ERROR_OFFLINE,
		"it is at 0x%02x, as nothing answers at 0x%02x; write address = 0x%02x and board = pcf8574 under [i2c]",
		target.address, silent, target.address);
	backpack->bus.notice = backpack->notice.message;
	return true;
}

static bool backpack_open(struct bus *bus, const struct wiring *wiring,
			  const struct controller_traits *traits, unsigned lit, struct error *error)
{
	struct backpack *backpack = backpack_of(bus);

	bus->reads = wiring->read;
	backpack->wiring = wiring->backpack;
	backpack->eight_bit = wiring->eight_bit;
	backpack->lit = lit;
	backpack->longest_time = traits->longest_time;
	backpack->expander.type = wiring->backpack.expander;
	if (!i2c_open_target(&backpack->expander.device, &wiring->i2c, error) ||
	    !(backpack_prepare(bus, error) || try_other_address(backpack, wiring->i2c)))
		return false;
	backpack->byte_time = backpack->expander.device.byte_time;
	set_costs(backpack, traits->write_time);
	backpack->ready = clock_now() + traits->power_on_time;
	return true;
}

const struct bus_kind backpack_bus = {
	.name = "i2c",
	.size = sizeof(struct backpack),
	.open = backpack_open,
	.run = backpack_run,
	.close = backpack_close,
	.prepare = backpack_prepare,
	.light = backpack_light,
	.explain_block = i2c_explain_block,
	.diagnose = i2c_diagnose,
};

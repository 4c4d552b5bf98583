#include "hardware/bus/parallel.h"

#include "base/wait.h"
#include "base/worker.h"
#include "hardware/bus/instructions.h"
#include "util/clock.h"

/* In nanoseconds; safe for the HD44780U and the ST7066U down to 2.7 V. */
enum { ADDRESS_SETUP = 100, ENABLE_HIGH = 500, ENABLE_CYCLE = 1200 };
enum { FLAG_FAILURES_TOLERATED = 1 };

/* Even a 1 MHz controller is still busy this long after a Home or a Clear. */
#define SURELY_BUSY (300 * MICROSECOND)
#define SHORTEST_TIMEOUT (10 * MILLISECOND)

static int64_t now(const struct parallel *bus)
{
	return bus->pins->is_simulated ? bus->simulated_time : clock_now();
}

static void pass_time(struct parallel *bus, int64_t deadline)
{
	if (bus->pins->is_simulated)
		bus->simulated_time = MAX(bus->simulated_time, deadline);
	else
		wait_until(deadline);
}

void parallel_init(struct parallel *parallel, const struct pin_driver *pins,
		   const struct wiring *wiring, const struct controller_traits *traits)
{
	*parallel = (struct parallel){
		/* An instruction takes 39 µs where data takes 43. */
		.bus = { .kind = parallel->bus.kind,
			 .jump_cost = 39,
			 .write_cost = 43,
			 .reads = wiring->read },
		.pins = pins,
		.eight_bit = wiring->eight_bit,
		.counter_lags = 1500 * MICROSECOND / traits->oscillator_khz,
		.power_on_time = traits->power_on_time,
	};
	parallel->may_rise = now(parallel) + parallel->power_on_time;
}

static bool set(struct parallel *bus, unsigned levels, struct error *error)
{
	bus->levels = levels;
	return bus->pins->set(bus, levels, error);
}

static bool turn_data(struct parallel *bus, bool input, struct error *error)
{
	bus->data_is_input = input;
	return bus->pins->turn_data(bus, input, error);
}

/* The host lets go of the data lines before R/W rises, and takes them only after it has fallen. */
static bool present(struct parallel *bus, unsigned levels, struct error *error)
{
	bool reading = levels & BIT(RW);
	bool addressing = (levels ^ bus->levels) & (BIT(RS) | BIT(RW));

	if (reading && !bus->data_is_input && !turn_data(bus, true, error))
		return false;
	if (!reading && bus->data_is_input &&
	    !(set(bus, levels, error) && turn_data(bus, false, error)))
		return false;
	if (!set(bus, levels, error))
		return false;
	if (addressing)
		bus->may_rise = MAX(bus->may_rise, now(bus) + ADDRESS_SETUP);
	return true;
}

/* Times are taken after each call, when the edge has surely happened. */
static bool pulse(struct parallel *bus, unsigned enable, unsigned *sample, struct error *error)
{
	pass_time(bus, bus->may_rise);
	if (!set(bus, bus->levels | enable, error))
		return false;
	int64_t rose = now(bus);

	bus->may_rise = rose + ENABLE_CYCLE;
	pass_time(bus, rose + ENABLE_HIGH);
	if (bus->data_is_input && !bus->pins->get(bus, sample, error))
		return false;
	return set(bus, bus->levels & ~enable, error);
}

/* The first half is set up while the controller is still busy, up to `ready`. */
static bool cycle(struct parallel *bus, struct op *op, unsigned mask, int64_t ready,
		  struct error *error)
{
	unsigned enable = BIT(E1 + op->controller), high = 0, low = 0;
	bool halves = !bus->eight_bit && op->kind != OP_PULSE;

	bus->may_rise = MAX(bus->may_rise, ready);
	if (!present(bus, op_levels(op) & mask, error) || !pulse(bus, enable, &high, error))
		return false;
	if (halves && !(present(bus, op_low_half_levels(op) & mask, error) &&
			pulse(bus, enable, &low, error)))
		return false;
	if (op->kind == OP_READ)
		op->byte = (uint8_t)(halves ? (high >> DB4 << 4 | low >> DB4) : high >> DB0);
	return true;
}

static bool read_busy_flag(struct parallel *bus, uint8_t controller, bool *busy,
			   struct error *error)
{
	struct op status = { .kind = OP_READ, .controller = controller };

	if (!cycle(bus, &status, ~BIT(RS), 0, error))
		return false;
	*busy = status.byte & HD44780_BUSY;
	return true;
}

/* A glitch can cause one failure, and initialising mends that. A second is the wiring's fault. */
static bool flag_failed(struct parallel *bus, struct error *error)
{
	if (++bus->flag_failures > FLAG_FAILURES_TOLERATED) {
		bus->bus.reads = false;
		bus->bus.notice =
			"the busy flag does not work, so timed waits are used and nothing is read back; check R/W and DB7, or set read = no";
	}
	/* The controller may be resetting, or may have taken each poll for an instruction. */
	bus->may_rise = now(bus) + bus->power_on_time;
	bus->flag_is_proven = false;
	bus->bus.out_of_step = true;
	return fail(error, ERROR_OFFLINE, "the busy flag makes no sense");
}

static bool poll_busy_flag(struct parallel *bus, uint8_t controller, struct error *error)
{
	const struct last_op *last = &bus->last[controller];
	int64_t give_up = last->latched + MAX(4 * last->busy, SHORTEST_TIMEOUT);
	int polls = 0;

	for (bool busy = true; busy; polls++) {
		bool overdue = now(bus) > give_up;

		if (!read_busy_flag(bus, controller, &busy, error))
			return false;
		if (busy && overdue)
			return flag_failed(bus, error);
	}
	if (last->is_slow && now(bus) < last->latched + SURELY_BUSY)
		return flag_failed(bus, error);
	if (last->is_slow && polls > 1) {
		bus->flag_is_proven = true;
		bus->flag_failures = 0;
		bus->bus.notice = NULL;
	}
	return true;
}

static bool run_op(struct parallel *bus, struct op *op, struct error *error)
{
	struct last_op *last = &bus->last[op->controller];
	int64_t ready = last->latched + last->busy;

	if (bus->bus.reads && last->may_poll && op->kind != OP_PULSE) {
		if (!poll_busy_flag(bus, op->controller, error))
			return false;
		if (bus->flag_is_proven)
			ready = op->kind == OP_READ ? now(bus) + bus->counter_lags : 0;
	}
	if (!cycle(bus, op, ~0U, ready, error))
		return false;
	*last = (struct last_op){
		.latched = now(bus),
		.busy = op->busy,
		.may_poll = op->kind != OP_PULSE,
		.is_slow = op->is_slow,
	};
	return true;
}

/* Each repair gives a flag that has failed one more chance. */
bool parallel_prepare(struct bus *bus, struct error *error)
{
	if (bus->notice && !bus->out_of_step)
		bus->reads = true;
	return true;
}

bool parallel_run(struct bus *bus, struct op *ops, size_t count, struct error *error)
{
	for (size_t i = 0; i < count; i++) {
		if (!run_op(CONTAINER_OF(bus, struct parallel, bus), &ops[i], error))
			return false;
		/* On the lines of a USB bridge, a frame takes seconds. */
		worker_note_progress();
	}
	return true;
}

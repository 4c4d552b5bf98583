#include "hardware/bus/simulator.h"

/* Shorter than any limit of the data sheets, so that a missing wait shows. */
enum { CALL_TIME = 20 };

static bool simulator_set(struct parallel *bus, unsigned levels, struct error *error)
{
	struct simulator *simulator = CONTAINER_OF(bus, struct simulator, parallel);
	uint8_t floating = bus->data_is_input ? 0xff : bus->eight_bit ? 0 : 0x0f;
	struct emulator_pins pins = { .rs = levels & BIT(RS),
				      .rw = levels & BIT(RW),
				      .data = (uint8_t)(levels >> DB0 | floating) };

	bus->simulated_time += CALL_TIME;
	for (int i = 0; i < MAX_CONTROLLERS; i++) {
		struct emulator *controller = &simulator->controllers[i];

		pins.e = levels & BIT(E1 + i);
		if (pins.e && pins.rw && !bus->data_is_input)
			emulator_object(controller, "host and panel both drive the data lines");
		emulator_drive(controller, pins, bus->simulated_time);
		if (controller->tally.objections)
			return fail(error, ERROR_OFFLINE, "the simulated controller objects: %s",
				    controller->tally.objection);
	}
	return true;
}

static bool simulator_get(struct parallel *bus, unsigned *levels, struct error *error)
{
	const struct emulator *controllers =
		CONTAINER_OF(bus, struct simulator, parallel)->controllers;

	*levels = (unsigned)(emulator_output(&controllers[0]) & emulator_output(&controllers[1]))
		  << DB0;
	return true;
}

static bool simulator_turn_data(struct parallel *bus, bool input, struct error *error)
{
	return simulator_set(bus, bus->levels & ~DATA_SIGNALS, error);
}

static const struct pin_driver simulator_pins = {
	.set = simulator_set,
	.get = simulator_get,
	.turn_data = simulator_turn_data,
	.is_simulated = true,
};

static bool simulator_open(struct bus *bus, const struct wiring *wiring,
			   const struct controller_traits *traits, unsigned lit,
			   struct error *error)
{
	struct simulator *simulator = CONTAINER_OF(bus, struct simulator, parallel.bus);

	for (int i = 0; i < MAX_CONTROLLERS; i++) {
		simulator->controllers[i].khz = traits->oscillator_khz;
		simulator->controllers[i].chip = traits->emulated_as;
		emulator_power_on(&simulator->controllers[i], 0);
	}
	parallel_init(&simulator->parallel, &simulator_pins, wiring, traits);
	return true;
}

const struct bus_kind simulator_bus = {
	.name = "simulator",
	.size = sizeof(struct simulator),
	.open = simulator_open,
	.run = parallel_run,
	.prepare = parallel_prepare,
};

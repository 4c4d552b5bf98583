/* A panel on GPIO lines. */
#include "hardware/bus/parallel.h"
#include "hardware/host/gpio_lines.h"

/* The data lines are requested apart, so that turning them around leaves E alone. */
struct gpio {
	struct parallel parallel;
	struct gpio_lines *control, *data;
};

static struct gpio *gpio_of(struct parallel *parallel)
{
	return CONTAINER_OF(parallel, struct gpio, parallel);
}

static bool gpio_set(struct parallel *bus, unsigned levels, struct error *error)
{
	return gpio_lines_set(gpio_of(bus)->control, levels, error) &&
	       (bus->data_is_input || gpio_lines_set(gpio_of(bus)->data, levels >> DB0, error));
}

static bool gpio_get(struct parallel *bus, unsigned *levels, struct error *error)
{
	bool done = gpio_lines_get(gpio_of(bus)->data, levels, error);

	*levels <<= DB0;
	return done;
}

static bool gpio_turn_data(struct parallel *bus, bool input, struct error *error)
{
	return gpio_lines_turn(gpio_of(bus)->data, input, error);
}

static const struct pin_driver gpio_pins = {
	.set = gpio_set,
	.get = gpio_get,
	.turn_data = gpio_turn_data,
};

/* A name and a number can mean one line, which only the chip can tell. */
static bool check_distinct(const struct gpio_wiring *wiring, const struct gpio_place *places,
			   struct error *error)
{
	for (int a = 0; a < SIGNALS; a++)
		for (int b = 0; b < a; b++)
			if (*places[a].path && equal(places[a].path, places[b].path) &&
			    places[a].offset == places[b].offset)
				return fail(error, ERROR_OFFLINE,
					    "%s and %s are the same line; give each signal its own",
					    wiring->lines[b], wiring->lines[a]);
	return true;
}

static void gpio_close(struct bus *bus)
{
	struct gpio *gpio = CONTAINER_OF(bus, struct gpio, parallel.bus);

	gpio_lines_close(gpio->data);
	gpio_lines_close(gpio->control);
}

static bool gpio_open(struct bus *bus, const struct wiring *wiring,
		      const struct controller_traits *traits, unsigned lit, struct error *error)
{
	struct gpio *gpio = CONTAINER_OF(bus, struct gpio, parallel.bus);
	struct gpio_place places[SIGNALS] = { 0 };

	if (!gpio_find(wiring->gpio.chip, wiring->gpio.lines, SIGNALS, places, error) ||
	    !check_distinct(&wiring->gpio, places, error))
		return false;
	/* E and R/W go low first: the panel may have been left driving the data lines. */
	gpio->control = gpio_lines_open(places, DB0, 0, error);
	if (gpio->control)
		gpio->data = gpio_lines_open(places + DB0, SIGNALS - DB0, 0, error);
	parallel_init(&gpio->parallel, &gpio_pins, wiring, traits);
	return gpio->data;
}

const struct bus_kind gpio_bus = {
	.name = "gpio",
	.size = sizeof(struct gpio),
	.open = gpio_open,
	.run = parallel_run,
	.close = gpio_close,
	.prepare = parallel_prepare,
};

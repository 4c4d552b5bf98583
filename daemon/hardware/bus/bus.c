#include "hardware/bus/bus.h"

#include "hardware/bus/expander.h"

#define MODULE_HINT \
	", which is likely no backpack but a module (Grove, Waveshare, DFRobot, AQM); sudo lcdd --setup finds out which"

const struct bus_kind *bus_kind_of(enum bus_type type)
{
	static const struct bus_kind *const kinds[] = {
		[BUS_GPIO] = &gpio_bus,
		[BUS_BACKPACK] = &backpack_bus,
		[BUS_NATIVE_I2C] = &native_i2c_bus,
		[BUS_SERIAL] = &serial_bus,
		[BUS_SIMULATOR] = &simulator_bus,
	};

	return kinds[type];
}

void i2c_explain_block(const struct wiring *wiring, struct error *error)
{
	i2c_explain_stuck_bus(wiring->i2c.path, error);
}

/* 0 if none answers. */
static int find_other_address(const struct i2c_target *target)
{
	struct error ignored;

	for (int i = 0; i < BACKPACK_ADDRESSES; i++) {
		enum i2c_presence presence =
			i2c_probe(target->path, backpack_address(i), false, &ignored);

		if (presence == I2C_ANSWERS)
			return backpack_address(i);
		if (presence == I2C_BUS_STUCK)
			break;
	}
	return 0;
}

void i2c_diagnose(const struct wiring *wiring, struct error *error)
{
	const struct i2c_target *target = &wiring->i2c;
	struct error ignored;
	enum i2c_presence presence = i2c_probe(target->path, target->address, false, &ignored);

	if (presence != I2C_SILENT && presence != I2C_CANNOT_PROBE)
		return;
	int other = find_other_address(target);

	if (target->address_decimal)
		error_append(
			error,
			"; address = %d was read as decimal, so if i2cdetect shows %d, write address = 0x%d",
			target->address, target->address, target->address);
	if (other)
		error_append(error, "; something answers at 0x%02x%s", other,
			     wiring->type == BUS_BACKPACK && is_module_address(other) ? MODULE_HINT
										      : "");
}

/* A module's two I2C devices, from their data sheets: the controller's own port, and a light chip.
 */
#include "fake/devices.h"

enum { CONTROL_RS = 0x40, CONTROL_CONTINUES = 0x80 };

void port_receive(struct world *world, uint8_t byte, bool is_first, int64_t now)
{
	world->i2c_writes++;
	if (is_first || world->awaits_control) {
		world->control_byte = byte;
		world->awaits_control = false;
		return;
	}
	emulator_receive(&world->controllers[0], world->control_byte & CONTROL_RS, byte, now);
	world->awaits_control = world->control_byte & CONTROL_CONTINUES;
}

static bool is_pca9633(const struct world *world)
{
	return world->light_address == 0x60 || world->light_address == 0x62;
}

void light_chip_power_on(struct world *world)
{
	uint8_t *registers = world->light_registers;

	memset(registers, 0, sizeof world->light_registers);
	if (is_pca9633(world)) {
		registers[0x00] = 0x11;
		registers[0x01] = 0x05;
	} else if (world->light_address == 0x30) {
		memset(registers + 0x06, 0x4f, 3);
	} else if (world->light_address == 0x6b) {
		registers[0x00] = 0x01;
		registers[0x1d] = 0x07;
	}
	memcpy(world->light_in_effect, registers, sizeof world->light_in_effect);
}

/* An SN3193 holds new values back until register 7 is written. */
void light_chip_receive(struct world *world, uint8_t byte, bool is_first)
{
	int index = world->light_pointer % LIGHT_REGISTERS;
	bool is_held =
		world->light_address == 0x6b && ((index >= 4 && index <= 6) || index == 0x1d);

	world->light_writes++;
	if (is_first) {
		world->light_pointer = byte;
		return;
	}
	world->light_registers[index] = byte;
	if (world->light_address == 0x6b && index == 7)
		memcpy(world->light_in_effect, world->light_registers, LIGHT_REGISTERS);
	else if (!is_held)
		world->light_in_effect[index] = byte;
	if (!is_pca9633(world) || world->light_pointer & 0x80)
		world->light_pointer++;
}

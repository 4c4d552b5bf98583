/* A PCF8574, MCP23008 or MCP23017, from its data sheet. A PCF8574 is only the latch of port A. */
#include "fake/devices.h"

enum { DIRECTION = 0, INVERSION = 1, SETTINGS = 5, PINS = 9, LATCH = 10, REGISTER_COUNT };
enum { SEPARATE_BANKS = 0x80, FIXED_POINTER = 0x20 };

static void drive_pins(struct world *world, int64_t now, bool excused)
{
	uint64_t latch = world->registers[0][LATCH] | world->registers[1][LATCH] << 8;
	uint64_t inputs = world->registers[0][DIRECTION] | world->registers[1][DIRECTION] << 8;
	uint64_t lines = (UINT64_C(1) << GPIO_LINES) - 1;

	world->high = (world->high & lines) | latch << GPIO_LINES;
	world->driven = (world->driven & lines) | ~inputs << GPIO_LINES;
	world_settle(world, now, excused);
}

void expander_power_on(struct world *world)
{
	memset(world->registers, 0, sizeof world->registers);
	world->registers[0][world->expander == PCF8574 ? LATCH : DIRECTION] = 0xff;
	world->registers[1][DIRECTION] = 0xff;
	world->pointer = 0;
	drive_pins(world, clock_now(), true);
}

/* Gives the register at the pointer, and moves that on. */
static int take_register(struct world *world, int *port)
{
	uint8_t settings = world->registers[0][SETTINGS], at = world->pointer;
	bool interleaved = world->expander == MCP23017 && !(settings & SEPARATE_BANKS);
	int index = (interleaved ? at / 2 : at % 16) % REGISTER_COUNT;

	*port = world->expander == MCP23017 && index != SETTINGS && at & (interleaved ? 1 : 16);
	if (settings & FIXED_POINTER)
		world->pointer = at ^ interleaved;
	else if (interleaved)
		world->pointer = (uint8_t)((at + 1) % (2 * REGISTER_COUNT));
	else
		world->pointer = (uint8_t)((at & 16) + (index + 1) % REGISTER_COUNT);
	return index;
}

void expander_receive(struct world *world, uint8_t byte, bool is_first, int64_t now)
{
	int port = 0;

	world->i2c_writes++;
	if (world->expander != PCF8574 && is_first) {
		world->pointer = byte;
		return;
	}
	int index = world->expander == PCF8574 ? LATCH : take_register(world, &port);
	/* The host cannot help the edge on E that leaving the power-on state makes. */
	bool was_fresh = world->expander == PCF8574 && world->registers[0][LATCH] == 0xff;

	world->registers[port][index == PINS ? LATCH : index] = byte;
	drive_pins(world, now, was_fresh);
}

uint8_t expander_transmit(struct world *world)
{
	int port = 0, index = world->expander == PCF8574 ? PINS : take_register(world, &port);

	if (index != PINS)
		return world->registers[port][index];
	return (uint8_t)(world_sense(world) >> (GPIO_LINES + 8 * port)) ^
	       world->registers[port][INVERSION];
}

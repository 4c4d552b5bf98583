#include "hardware/bus/expander.h"

/* The MCP23008's registers, which are the MCP23017's too once its banks are apart. */
enum { IODIR = 0x00, IPOL = 0x01, GPINTEN = 0x02, IOCON = 0x05, GPPU = 0x06, GPIO = 0x09 };
enum { OLAT = 0x0a, PORT_B = 0x10, IOCON_WHILE_PAIRED = 0x0a };
enum { IOCON_BANKS_APART = 0x80, IOCON_KEEP_ADDRESS = 0x20 };

static int port_count(const struct expander *expander)
{
	return expander->type == MCP23017 ? 2 : 1;
}

static int register_of(const struct expander *expander, int reg, int port)
{
	return expander->type == PCF8574 ? I2C_NO_REGISTER : reg + port * PORT_B;
}

static uint8_t port_byte(unsigned pins, int port)
{
	return (uint8_t)(pins >> 8 * port);
}

static bool write_ports(struct expander *expander, int reg, uint16_t value, struct error *error)
{
	if (expander->type == PCF8574)
		return true;
	if (!expander_flush(expander, error))
		return false;
	for (int port = 0; port < port_count(expander); port++)
		if (!i2c_write_byte(&expander->device, register_of(expander, reg, port),
				    port_byte(value, port), error))
			return false;
	return true;
}

static bool read_ports(struct expander *expander, int reg, uint16_t pins, uint16_t *value,
		       struct error *error)
{
	*value = 0;
	for (int port = 0; port < port_count(expander); port++) {
		uint8_t byte = 0;

		if (port_byte(pins, port) &&
		    !i2c_read(&expander->device, register_of(expander, reg, port), &byte, error))
			return false;
		*value |= (uint16_t)(byte << 8 * port);
	}
	return true;
}

/* With the address kept, one transfer can carry any number of port bytes. */
static bool stop_auto_increment(struct expander *expander, struct error *error)
{
	if (expander->type == PCF8574)
		return true;
	if (expander->type == MCP23008)
		return i2c_write_byte(&expander->device, IOCON, IOCON_KEEP_ADDRESS, error);
	/* The first write pairs the banks if they are apart, and is harmless if they are not. */
	return i2c_write_byte(&expander->device, IOCON, 0, error) &&
	       i2c_write_byte(&expander->device, IOCON_WHILE_PAIRED,
			      IOCON_BANKS_APART | IOCON_KEEP_ADDRESS, error);
}

bool expander_take_over(struct expander *expander, struct error *error)
{
	/* Port bytes that were sent after an unnoticed reset have landed in every register. */
	return stop_auto_increment(expander, error) && write_ports(expander, IPOL, 0, error) &&
	       write_ports(expander, GPINTEN, 0, error) &&
	       read_ports(expander, OLAT, UINT16_MAX, &expander->levels, error);
}

bool expander_set_outputs(struct expander *expander, uint16_t outputs, struct error *error)
{
	return write_ports(expander, IODIR, (uint16_t)~outputs, error);
}

bool expander_set_pull_ups(struct expander *expander, uint16_t pins, struct error *error)
{
	return write_ports(expander, GPPU, pins, error);
}

bool expander_flush(struct expander *expander, struct error *error)
{
	size_t count = expander->queued;

	expander->queued = 0;
	return i2c_write(&expander->device, register_of(expander, GPIO, expander->queued_port),
			 expander->queue, count, error);
}

bool expander_put(struct expander *expander, uint16_t levels, uint16_t pins, struct error *error)
{
	pins |= levels ^ expander->levels;
	expander->levels = levels;
	for (int port = 0; port < port_count(expander); port++) {
		if (!port_byte(pins, port))
			continue;
		if ((port != expander->queued_port || expander->queued == EXPANDER_QUEUE) &&
		    !expander_flush(expander, error))
			return false;
		expander->queued_port = port;
		expander->queue[expander->queued++] = port_byte(levels, port);
	}
	return true;
}

bool expander_get(struct expander *expander, uint16_t pins, uint16_t *levels, struct error *error)
{
	return expander_flush(expander, error) && read_ports(expander, GPIO, pins, levels, error);
}

/*
 * After a reset, and for a moment in each repair, the registers have other addresses, and the
 * buttons read as pressed. So a change counts only if the pull-ups read as they were set.
 */
bool expander_read_buttons(struct i2c_device *device, uint8_t pins, uint8_t *levels,
			   struct error *error)
{
	uint8_t first, pull_ups, second;

	if (!i2c_read(device, GPIO, &first, error))
		return false;
	if ((first & pins) == *levels)
		return true;
	if (!i2c_read(device, GPPU, &pull_ups, error) || !i2c_read(device, GPIO, &second, error))
		return false;
	if (pull_ups == pins && !((first ^ second) & pins))
		*levels = first & pins;
	return true;
}

int backpack_address(int index)
{
	return index < 8 ? 0x20 + index : 0x38 + index - 8;
}

bool is_backpack_address(int address)
{
	return (address & ~7) == 0x20 || (address & ~7) == 0x38;
}

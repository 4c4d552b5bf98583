#include "tools/identify.h"

enum { MCP_IODIR = 0x00, ALL_HIGH = 0xff };

static bool write_then_read(struct i2c_device *device, uint8_t byte, uint8_t *found,
			    struct error *error)
{
	return i2c_write(device, I2C_NO_REGISTER, &byte, 1, error) &&
	       i2c_read(device, I2C_NO_REGISTER, found, error);
}

/* Of 00 FF and then 00, an MCP returns its register 0, and a PCF8574 its pins. */
static bool is_mcp(struct i2c_device *device, bool *mcp, struct error *error)
{
	uint8_t all_inputs = ALL_HIGH, found = 0;
	bool done = i2c_write(device, MCP_IODIR, &all_inputs, 1, error) &&
		    write_then_read(device, MCP_IODIR, &found, error);

	*mcp = found == ALL_HIGH;
	return done;
}

static unsigned data_pins(const struct board *board)
{
	return BIT(board->data[0]) | BIT(board->data[1]) | BIT(board->data[2]) |
	       BIT(board->data[3]);
}

/*
 * With all pins high the panel is being read, and pulls some data pins low; only its true E lets
 * them go. A read of the status (RS low) is used, as data can be all ones by chance.
 */
static bool fits(struct i2c_device *device, const struct board *board, bool *fitting,
		 struct error *error)
{
	uint8_t idle = (uint8_t)(ALL_HIGH & ~BIT(board->e) & ~BIT(board->rs));
	unsigned pulled = 0, stuck = 0;

	for (int half = 0; half < 2; half++) {
		uint8_t before, during;

		if (!write_then_read(device, idle, &before, error) ||
		    !write_then_read(device, (uint8_t)(idle | BIT(board->e)), &during, error))
			return false;
		stuck |= ~before & data_pins(board);
		pulled |= ~during & data_pins(board);
	}
	*fitting = pulled && !stuck;
	return i2c_write(device, I2C_NO_REGISTER, &idle, 1, error);
}

static const struct board *identify_pcf8574(struct i2c_device *device, struct error *error)
{
	for (const struct board *board = boards; board->expander == PCF8574; board++) {
		bool fitting;

		if (!fits(device, board, &fitting, error))
			return NULL;
		if (fitting)
			return board;
	}
	error_set(
		error, ERROR_OFFLINE,
		"it is like a PCF8574, but no panel answers on a known pin map; is R/W grounded, or the panel unpowered?");
	return NULL;
}

const struct board *identify_board(const char *path, int address, bool *certain,
				   struct error *error)
{
	const struct board *board = NULL;
	struct i2c_device device;
	bool mcp = false;

	if (!i2c_open(&device, path, address, error))
		return NULL;
	if (is_mcp(&device, &mcp, error))
		board = mcp ? board_find("mcp23008", error) : identify_pcf8574(&device, error);
	*certain = !mcp;
	i2c_close(&device);
	return board;
}

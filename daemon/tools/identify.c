#include "tools/identify.h"

#include "tools/scan.h"

enum { MCP_IODIR = 0x00, MCP_IOCON = 0x05, MCP23017_PAIRED_IOCON = 0x0a };
enum { MCP_LAST_ADDRESS = 0x27, IOCON_SEQOP = 0x20, ALL_HIGH = 0xff };

static bool write_then_read(struct i2c_device *device, uint8_t byte, uint8_t *found,
			    struct error *error)
{
	return i2c_write_byte(device, I2C_NO_REGISTER, byte, error) &&
	       i2c_read(device, I2C_NO_REGISTER, found, error);
}

/* Of 00 FF and then 00, an MCP returns its register 0, and a PCF8574 its pins. */
static bool is_mcp(struct i2c_device *device, bool *mcp, struct error *error)
{
	uint8_t found = 0;
	bool done = i2c_write_byte(device, MCP_IODIR, ALL_HIGH, error) &&
		    write_then_read(device, MCP_IODIR, &found, error);

	*mcp = found == ALL_HIGH;
	return done;
}

/*
 * With its banks paired, an MCP23017 has IOCON at two neighbouring addresses. On an MCP23008 the
 * first of them is the output latch, which is harmless while all pins are inputs.
 */
static const struct board *identify_mcp(struct i2c_device *device, struct error *error)
{
	uint8_t neighbour;

	if (!i2c_write_byte(device, MCP_IOCON, 0, error) ||
	    !i2c_write_byte(device, MCP23017_PAIRED_IOCON, IOCON_SEQOP, error) ||
	    !i2c_read(device, MCP23017_PAIRED_IOCON + 1, &neighbour, error) ||
	    !i2c_write_byte(device, MCP23017_PAIRED_IOCON, 0, error))
		return NULL;
	return board_find(neighbour == IOCON_SEQOP ? "mcp23017" : "mcp23008", error);
}

/*
 * With all pins high the panel is being read, and pulls some data pins low; only its true E lets
 * them go. A read of the status (RS low) is used, as data can be all ones by chance.
 */
static bool fits(struct i2c_device *device, const struct board *board, bool *fitting,
		 struct error *error)
{
	uint8_t idle = (uint8_t)(ALL_HIGH & ~BIT(board->bits[E1]) & ~BIT(board->bits[RS]));
	unsigned data = 0, pulled = 0, stuck = 0;

	for (int signal = DB4; signal < SIGNALS; signal++)
		data |= BIT(board->bits[signal]);
	for (int half = 0; half < 2; half++) {
		uint8_t before, during;

		if (!write_then_read(device, idle, &before, error) ||
		    !write_then_read(device, (uint8_t)(idle | BIT(board->bits[E1])), &during,
				     error))
			return false;
		stuck |= ~before & data;
		pulled |= ~during & data;
	}
	*fitting = pulled && !stuck;
	return i2c_write_byte(device, I2C_NO_REGISTER, idle, error);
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

const struct board *identify_board(const char *path, int address, struct error *error)
{
	const struct board *board = NULL;
	struct i2c_device device;
	bool mcp;

	if (!i2c_open(&device, path, address, error))
		return NULL;
	if (is_mcp(&device, &mcp, error))
		board = mcp && address <= MCP_LAST_ADDRESS ? identify_mcp(&device, error)
							   : identify_pcf8574(&device, error);
	i2c_close(&device);
	return board;
}

static const struct light_chip_variant *find_light(const struct model *model, const char *path)
{
	struct error ignored;

	for (int i = 0; i < LIGHT_CHIP_VARIANTS; i++) {
		const struct light_chip_variant *variant = &model->light_chip.variants[i];

		if (variant->type &&
		    scan_address(path, variant->address, true, &ignored) == I2C_ANSWERS)
			return variant;
	}
	return NULL;
}

static void add_module(struct modules *modules, const struct model *model)
{
	modules->names =
		text_of("%s%s%s", modules->names.text, modules->count ? ", " : "", model->name);
	modules->fitting[modules->count++] = model;
}

struct modules identify_module(const char *path, int address)
{
	struct modules lit = { 0 }, unlit = { 0 };

	for (const struct model *model = models; *model->name; model++) {
		if (model->address != address || MAX(lit.count, unlit.count) == MOST_MODULES)
			continue;
		const struct light_chip_variant *light = find_light(model, path);

		if (!model->light_chip.colors)
			add_module(&unlit, model);
		if (light)
			add_module(&lit, model);
		/* Two modules look alike, and one takes four times the other's current. */
		if (light && !light->full_current && !lit.assumed)
			lit.assumed = model;
	}
	return lit.count ? lit : unlit;
}

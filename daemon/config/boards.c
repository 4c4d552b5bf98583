#include "config/boards.h"

#include "util/buffer.h"
#include "util/suggest.h"

#define NO NOT_WIRED

/* clang-format off */
#define BITS(rs, rw, e, ...) { rs, rw, e, NO, NO, NO, NO, NO, __VA_ARGS__ }

const struct board boards[] = {
	/*                                  address     RS  R/W  E    DB4 to DB7        light          low */
	{ { "pcf8574", "pcf8574t", "pcf8574p", "ywrobot", "dfrobot", "sainsmart",
	    "funduino", "sunrom", "sydz", "sy1622" },
	                              PCF8574, 0x27, BITS( 0,  1,  2,    4,  5,  6, 7), {  3, NO, NO }, false },
	{ { "pcf8574a", "pcf8574at", "pcf8574ap" },
	                              PCF8574, 0x3f, BITS( 0,  1,  2,    4,  5,  6, 7), {  3, NO, NO }, false,
	  .other_address = 0x27 }, /* its default in earlier releases */
	{ { "lcm1602", "robot-arduino", "robot-arduino-lcm1602" },
	                              PCF8574, 0x27, BITS( 0,  1,  2,    4,  5,  6, 7), {  3, NO, NO }, true },
	{ { "mjkdz", "gy-i2clcd" },   PCF8574, 0x20, BITS( 6,  5,  4,    0,  1,  2, 3), {  7, NO, NO }, true },
	{ { "electrofun", "lcdxio", "electrofun-lcdxio" },
	                              PCF8574, 0x20, BITS( 4,  5,  6,    0,  1,  2, 3), { NO, NO, NO }, true },
	{ { "adafruit-backpack", "adafruit-292", "mcp23008" },
	                             MCP23008, 0x20, BITS( 1, NO,  2,    3,  4,  5, 6), {  7, NO, NO }, false },
	{ { "wide.hk" },             MCP23008, 0x20, BITS( 4,  5,  7,    0,  1,  2, 3), {  6, NO, NO }, false },
	{ { "jeelabs" },             MCP23008, 0x24, BITS( 4, NO,  6,    0,  1,  2, 3), {  7, NO, NO }, false },
	{ { "elecfreaks" },          MCP23008, 0x20, BITS( 7, NO,  6,    5,  4,  3, 2), {  1, NO, NO }, false },
	{ { "mlt", "mlt-blue-board" },
	                             MCP23008, 0x20, BITS( 1, NO,  3,    4,  5,  6, 7), {  0, NO, NO }, false },
	{ { "adafruit-plate", "mcp23017", "piplate", "adafruit-piplate" },
	                             MCP23017, 0x20, BITS(15, 14, 13,   12, 11, 10, 9), {  6,  7,  8 }, true,
	  .buttons = 0x1f },
	{ { NULL } },
};
/* clang-format on */

const struct board *board_find(const char *name, struct error *error)
{
	struct buffer known = { 0 };

	for (const struct board *board = boards; *board->names; board++)
		for (const char *const *each = board->names; *each; each++)
			if (same_name(*each, name))
				return board;
	for (const struct board *board = boards; *board->names; board++)
		buffer_printf(&known, "%s%s", known.length ? ", " : "", board->names[0]);
	error_set(error, ERROR_PARAMETER, "there is no board \"%.40s\"; use one of %s", name,
		  buffer_text(&known));
	buffer_free(&known);
	return NULL;
}

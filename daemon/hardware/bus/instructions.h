/* The HD44780's instruction set, which every supported controller shares. */
#pragma once

#include <stdint.h>

#include "util/basics.h"
#include "util/clock.h"

enum {
	HD44780_CLEAR = 0x01,
	HD44780_HOME = 0x02,

	HD44780_ENTRY_MODE = 0x04,
	HD44780_INCREMENT = 0x02,
	HD44780_SHIFT_ON_WRITE = 0x01,

	HD44780_CONTROL = 0x08,
	HD44780_DISPLAY_ON = 0x04,
	HD44780_UNDERLINE = 0x02,
	HD44780_BLINK = 0x01,

	HD44780_SHIFT = 0x10,
	HD44780_SHIFT_DISPLAY = 0x08,
	HD44780_SHIFT_RIGHT = 0x04,

	HD44780_FUNCTION = 0x20,
	HD44780_EIGHT_BIT = 0x10,
	HD44780_TWO_LINES = 0x08,
	HD44780_FONT_5X10 = 0x04,

	HD44780_CGRAM_ADDRESS = 0x40,
	HD44780_DDRAM_ADDRESS = 0x80,

	HD44780_BUSY = 0x80,
};

enum { DDRAM_SIZE = 80, CGRAM_SIZE = 64, LINE_SIZE = 40, SECOND_LINE = 0x40 };

/* DDRAM is one ring of 80 cells, though in two-line mode its addresses have a gap. */
static inline int ddram_address(int index, bool two_lines)
{
	return two_lines && index >= LINE_SIZE ? index - LINE_SIZE + SECOND_LINE : index;
}

static inline int ddram_index(int address, bool two_lines)
{
	return two_lines && address >= SECOND_LINE ? address - SECOND_LINE + LINE_SIZE : address;
}

/* The dots of the two ROMs that the HD44780's data sheet prints. */
#pragma once

#include "scene/font/rom.h"

/* `rom` is ROM_A00 or ROM_A02. */
struct shape rom_dots(enum rom rom, uint8_t code);

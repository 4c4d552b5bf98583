/* The dots of the two ROMs that the HD44780's data sheet prints. */
#pragma once

#include "base/shape.h"

struct shape rom_dots_a00(uint8_t code);
struct shape rom_dots_a02(uint8_t code);

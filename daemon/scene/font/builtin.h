/* Shapes for the characters that a ROM lacks. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "scene/font/rom.h"

/* Gives a shape that sits on the baseline of `rom`, or false if there is none. */
bool builtin_shape(enum rom rom, uint32_t character, struct shape *shape);

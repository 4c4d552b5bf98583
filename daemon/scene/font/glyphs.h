/* The drawings that built-in shapes are made of. */
#pragma once

#include "scene/font/strip.h"

/* These two stand on the seventh row, as in A00. */
extern const struct strip letter_strips[], symbol_strips[];

/* Block elements and box-drawing characters, which reach the edges of the 5x8 cell. */
extern const struct strip tile_strips[];

/* Forms of tall letters that leave the top two rows to an accent. */
extern const struct strip squat_letter_strips[];

/* Combining marks, in the top rows or in the eighth. */
extern const struct strip mark_strips[];

/* Where each cell of the glass lives in a controller's DDRAM. */
#pragma once

#include "util/error.h"

struct geometry {
	int cols, rows;
	int starts[MAX_ROWS]; /* DDRAM address of each row, or of each half of a split one */
	bool split, two_lines, font_5x10;
};

void geometry_init(struct geometry *geometry, int cols, int rows, bool split);
int geometry_controllers(const struct geometry *geometry);
int geometry_controller_of(const struct geometry *geometry, int row);

/* How many start addresses it has. */
int geometry_strips(const struct geometry *geometry);

/* The cells that a display shift rotates together. */
int geometry_line_size(const struct geometry *geometry);

/* The cell's place in the ring of DDRAM while the display is shifted left by `shift`. */
int geometry_index(const struct geometry *geometry, int row, int col, int shift);

/* Whether the start addresses give each cell a place of its own. */
bool geometry_check(const struct geometry *geometry, struct error *error);

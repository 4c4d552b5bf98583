#include "hardware/panel/geometry.h"

#include "hardware/bus/instructions.h"

void geometry_init(struct geometry *geometry, int cols, int rows, bool split)
{
	/* One controller drives four rows by running each of its two lines on into a lower row. */
	int lower = cols * rows > DDRAM_SIZE ? 0 : cols;

	memset(geometry, 0, sizeof *geometry);
	geometry->cols = cols;
	geometry->rows = rows;
	geometry->split = split;
	geometry->two_lines = rows > 1 || split;
	for (int row = 0; row < MAX_ROWS; row++)
		geometry->starts[row] = row % 2 * SECOND_LINE + row / 2 * lower;
}

int geometry_controllers(const struct geometry *geometry)
{
	return geometry->cols * geometry->rows > DDRAM_SIZE ? 2 : 1;
}

int geometry_controller_of(const struct geometry *geometry, int row)
{
	return geometry_controllers(geometry) == 2 ? row / 2 : 0;
}

int geometry_strips(const struct geometry *geometry)
{
	return geometry->split ? 2 : geometry->rows;
}

static int strip_width(const struct geometry *geometry)
{
	return geometry->split ? geometry->cols / 2 : geometry->cols;
}

int geometry_line_size(const struct geometry *geometry)
{
	return geometry->two_lines ? LINE_SIZE : DDRAM_SIZE;
}

int geometry_index(const struct geometry *geometry, int row, int col, int shift)
{
	int width = strip_width(geometry), size = geometry_line_size(geometry);
	int start = ddram_index(geometry->starts[row + col / width], geometry->two_lines);

	return start / size * size + (start + col % width + shift) % size;
}

static bool fits_a_line(const struct geometry *geometry, int start)
{
	if (geometry->two_lines && start >= SECOND_LINE)
		start -= SECOND_LINE;
	return start + strip_width(geometry) <= geometry_line_size(geometry);
}

bool geometry_check(const struct geometry *geometry, struct error *error)
{
	const int *starts = geometry->starts;

	for (int a = 0; a < geometry_strips(geometry); a++) {
		if (!fits_a_line(geometry, starts[a]))
			return refuse(error, "%d cells from 0x%02x do not lie within %s",
				      strip_width(geometry), starts[a],
				      geometry->two_lines ? "0x00-0x27 or 0x40-0x67" : "0x00-0x4f");
		for (int b = 0; b < a; b++)
			if (geometry_controller_of(geometry, a) ==
				    geometry_controller_of(geometry, b) &&
			    abs(starts[a] - starts[b]) < strip_width(geometry))
				return refuse(
					error,
					"the rows at 0x%02x and 0x%02x overlap; keep them %d apart",
					starts[b], starts[a], strip_width(geometry));
	}
	return true;
}

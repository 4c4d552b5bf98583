/* The glass, dot by dot, and the ways to print it. */
#pragma once

#include <stdint.h>

#include "protocol.h"
#include "util/color.h"
#include "util/json.h"

enum { CELL_WIDTH = 5, TALLEST_CELL = 11 };

#define UNLIT_GLASS ((struct color){ { 0x5a, 0x62, 0x52 } })

struct picture {
	int cols, rows, cell_height;
	uint8_t dots[MAX_ROWS][MAX_COLS][TALLEST_CELL];
	const cJSON *lines; /* the frame's */
	struct color hue;   /* of the light, at full strength */
	double strength;    /* from 0 to 1 */
	struct color ink;   /* of a dot */
};

/* From the results of frame.get and rom.get. */
void picture_init(struct picture *picture, const cJSON *frame, const cJSON *rom);

/* Cells are one dot apart, and dots count from the corner of the first. */
bool picture_dot(const struct picture *picture, int x, int y);
int picture_width(const struct picture *picture);
int picture_height(const struct picture *picture);

void picture_to_svg(const struct picture *picture, struct buffer *out);

struct tty {
	int cols, rows;
	bool color;
};

/* As large as standard output is, or 80 columns if it is no terminal. Honours NO_COLOR. */
struct tty tty_of_stdout(void);

/* A line of a box, with its two corners. */
void add_rule(const char *left, int width, const char *right, struct buffer *out);

/* In the largest dots that fit, or else as plain text. */
void picture_to_terminal(const struct picture *picture, struct tty tty, struct buffer *out);

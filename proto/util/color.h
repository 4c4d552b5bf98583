#pragma once

#include <stdbool.h>
#include <stdint.h>

#define COLOR_FORMS "#rgb, #rrggbb, a CSS name such as orange, or [r,g,b] in 0-255"
#define WHITE ((struct color){ { 255, 255, 255 } })

struct color {
	uint8_t rgb[3];
};

bool parse_color(const char *text, struct color *color);

struct color_name {
	char text[sizeof "#rrggbb"];
};

struct color_name color_name(struct color color);

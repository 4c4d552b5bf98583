#pragma once

#include "scene/widget/pen.h"

/* In the largest style that fits the pen's box. */
void draw_big_digits(struct pen *pen, const char *text, enum align align);

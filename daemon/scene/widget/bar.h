/* What a graph takes from bars: each of its columns is an upright one. */
#pragma once

#include "scene/widget/pen.h"

/* How many of `dots` a value lights. All of them, if the range is empty. */
int bar_length(double value, double min, double max, int dots);
bool bar_check_range(double min, double max, struct error *error);

void draw_upright_bar(struct pen *pen, int col, int dots);

/* Keeps texts from counting on the slots that so many bars of any length may need. */
void reserve_bar_slots(struct pen *pen, enum direction direction, int ends);

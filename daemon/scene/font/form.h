/* The ways in which one code point can be shown, whatever stands next to it. */
#pragma once

#include "scene/font/font.h"
#include "scene/font/translit.h"

struct form {
	struct cell cell; /* its code is 0 if neither the ROM nor a built-in shape shows it */
	struct spelling spelling;
};

/* Keeps recent results, so only one thread may call it. The next call can overwrite the result. */
const struct form *form_of(const struct font *font, uint32_t point);

/* The letters of such a word are all drawn, or all spelled by their sound. */
bool is_greek_or_cyrillic(uint32_t point);
bool is_greek(uint32_t point);

/* The cells of a text, kept from one frame to the next, since choosing them takes long. */
#pragma once

#include "font/font.h"

/* A cell takes ten times the memory of an index, so each different one is held once. */
struct shaped_text {
	int length;
	const uint16_t *indexes;
	const char *source;
	struct cell cells[];
};

/* The caller frees the result. */
struct shaped_text *shape_text(const struct font *font, const char *text);

static inline const struct cell *shaped_cell(const struct shaped_text *text, int position)
{
	return &text->cells[text->indexes[position]];
}

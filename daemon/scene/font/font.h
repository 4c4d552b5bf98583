/* Chooses how text is shown: by a user's glyph, the ROM, a built-in shape or a spelling. */
#pragma once

#include <stddef.h>

#include "scene/font/budget.h"
#include "scene/font/cell.h"
#include "scene/font/rom.h"
#include "util/buffer.h"
#include "util/character.h"

struct custom_glyph {
	char character[CHARACTER_SIZE];
	struct shape shape;
};

enum { FONT_NO_SLOTS = -1 };

/* A zeroed font is ROM A00 in 5x8. */
struct font {
	enum rom rom;
	bool tall;
	uint8_t unusable_code; /* one that the panel would take for a command, or 0 */
	int slots; /* custom characters that the glass can show: 0 for all, or FONT_NO_SLOTS */
	struct custom_glyph *glyphs; /* sorted */
	size_t glyph_count;
};

int font_height(const struct font *font);

/* The code points that a text's characters begin with, modulo a prime. */
struct character_filter {
	uint8_t bits[128];
};

void filter_add(struct character_filter *filter, uint32_t point);

/* Never false for a code point that was added, and seldom true for another. */
bool filter_may_have(const struct character_filter *filter, uint32_t point);

/*
 * Fills at most `room` cells with whole characters, and returns how many. A newline is a blank that
 * keeps its `character`. Each character that it reads is added to `seen`, unless that is NULL.
 */
size_t font_shape(const struct font *font, const char *text, const struct fallback *fallback,
		  struct cell *cells, size_t room, struct character_filter *seen);

/* The text's width in cells. This and font_skip assume that no shape lacks a slot. */
int font_measure(const struct font *font, const char *text);

/*
 * Moves `*text` past the characters that fit into `width` cells, and returns how many cells they
 * take. With `or_more`, it also passes a character that only begins within them.
 */
int font_skip(const struct font *font, const char **text, int width, bool or_more);

/* For a sign that stands alone in one cell: an icon, a menu's arrow or an ellipsis. */
struct cell font_mark(const struct font *font, uint32_t point);

/* Appends the characters that have no form at all and show as ?, each once. */
void font_unshown(const struct font *font, const char *text, struct buffer *unshown);

/* Makes a shape that fills a 5x8 cell fill one of the font. */
struct shape font_stretch(const struct font *font, struct shape shape);

/* A part of a bar or a big digit, drawn in 5x8. `character` is the nearest in Unicode. */
struct cell font_graphic(const struct font *font, struct shape shape, uint32_t character);

struct custom_glyph *font_find_glyph(const struct font *font, const char *character);
void font_set_glyph(struct font *font, const char *character, const struct shape *shape);
void font_delete_glyph(struct font *font, const struct custom_glyph *glyph);

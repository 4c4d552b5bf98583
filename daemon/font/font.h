/* Chooses how each character is shown: by a user's glyph, the ROM, a built-in shape or a spelling.
 */
#pragma once

#include <stddef.h>

#include "font/rom.h"
#include "font/text.h"
#include "font/translit.h"

/* In rising order of their claim to a CGRAM slot. */
enum cell_kind { CELL_ROM, CELL_BUILTIN, CELL_CUSTOM, CELL_GRAPHIC };

struct cell {
	uint32_t character;
	uint8_t kind;
	uint8_t code; /* in the ROM; for a shape, what stands in if it gets no slot */
	struct shape shape;
};

#define BLANK_CELL ((struct cell){ .character = ' ', .code = ' ' })

struct custom_glyph {
	char character[CHARACTER_SIZE];
	struct shape shape;
};

enum { FONT_NO_SLOTS = -1 };

/* A zeroed font is ROM A00 in 5x8. */
struct font {
	enum rom rom;
	bool tall;
	int slots; /* custom characters that the glass can show: 0 for all, or FONT_NO_SLOTS */
	struct custom_glyph *glyphs; /* sorted */
	size_t glyph_count;
};

enum { CELLS_PER_CHARACTER = TRANSLIT_MAX };

int font_height(const struct font *font);

/* Returns how many cells the character takes. A newline is a blank that keeps its `character`. */
size_t font_cells(const struct font *font, const struct character *character,
		  struct cell cells[CELLS_PER_CHARACTER]);

/* Stops where `room` cells may not hold the next character. */
size_t font_shape_text(const struct font *font, const char *text, struct cell *cells, size_t room);
int font_measure(const struct font *font, const char *text);

/* A part of a bar or a big digit, drawn in 5x8. `character` is the nearest in Unicode. */
struct cell font_graphic(const struct font *font, struct shape shape, uint32_t character);

const struct custom_glyph *font_find_glyph(const struct font *font, const char *character);
void font_set_glyph(struct font *font, const char *character, const struct shape *shape);
void font_delete_glyph(struct font *font, const struct custom_glyph *glyph);
void font_delete_all_glyphs(struct font *font);

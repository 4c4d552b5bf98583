/* What the controllers' character ROMs hold. */
#pragma once

#include <stdint.h>

#include "base/shape.h"

enum rom {
	ROM_A00,
	ROM_A02,
	ROM_ST7066_0B,
	ROM_CYRILLIC,
	ROM_ST7032,
	ROM_WS0010_WESTERN1,
	ROM_WS0010_RUSSIAN,
	ROM_US2066_A,
	ROM_COUNT
};

/* Codes below this one show CGRAM. */
enum { ROM_FIRST_CODE = 0x10 };

/* As in the config file; ends with NULL. */
extern const char *const rom_names[ROM_COUNT + 1];

/* The code that shows `character` or a letter that looks the same, or 0. */
uint8_t rom_code(enum rom rom, uint32_t character);

/* The character that `code` shows, or 0 if it is blank or Unicode has none for it. */
uint32_t rom_character(enum rom rom, uint8_t code);

/* The dots of `code`, for pictures of the glass. Only those of A00 and A02 are exact. */
struct shape rom_shape(enum rom rom, uint8_t code);

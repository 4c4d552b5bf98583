/*
 * What a ROM code looks like in a picture of the glass. Only A00 and A02 are known dot for dot. The
 * other ROMs' characters are drawn with built-in shapes and A00's letters, or as an empty box.
 */
#include "scene/font/builtin.h"
#include "scene/font/rom.h"
#include "scene/font/rom_dots.h"
#include "scene/font/strip.h"
#include "scene/font/unicode.h"

/* clang-format off */

/* In text, these are spelled out on a panel whose ROM lacks them. */
static const struct strip only_in_roms[] = {
	{ { U'„', U'‼', U'Ⅱ', U'№', U'⅓', U'₧', U'™', U'†', U'˜', U'◌', U'⛶' },
	  {"..... .#.#. ##### #..#. #.... ###.. ###.. ..#.. .##.# ..... ##.##",
	   "..... .#.#. .#.#. ##.#. #.... #.#.. .#... ##### #..#. ..#.. #...#",
	   "..... .#.#. .#.#. #.##. #.### ###.. .#... ..#.. ..... #...# .....",
	   "..... .#.#. .#.#. #..#. #...# #..#. ..... ..#.. ..... ..... .....",
	   ".#.#. ..... .#.#. ...## ...## #.### ##.## ..#.. ..... #...# .....",
	   ".#.#. .#.#. .#.#. ...## ....# #..#. #.#.# ..#.. ..... ..#.. #...#",
	   "#.#.. ..... ##### ..... ..### #..## #...# ..#.. ..... ..... ##.##",
	   "..... ..... ..... ...## ..... ..... ..... ..... ..... ..... ....."} },
	{ { U'⁴', U'⁵', U'⁶', U'⁷', U'⁸', U'⁹', U'ˇ' },
	  {"#.#.. ###.. ###.. ###.. ###.. ###.. #...#",
	   "#.#.. #.... #.... ..#.. #.#.. #.#.. .#.#.",
	   "###.. ###.. ###.. ..#.. ###.. ###.. ..#..",
	   "..#.. ..#.. #.#.. .#... #.#.. ..#.. .....",
	   "..#.. ###.. ###.. .#... ###.. ###.. .....",
	   "..... ..... ..... ..... ..... ..... .....",
	   "..... ..... ..... ..... ..... ..... .....",
	   "..... ..... ..... ..... ..... ..... ....."} },
	{ { 0 } },
};

/* clang-format on */

static uint32_t nearest_drawn(uint32_t character)
{
	static const wchar_t undrawn[] = L"‾∆▬∼ˋ˙˚₌↤⇤⇥⤈⤉⤓𝐑𝐅🆂🅿”Ⅰ“ϒ";
	static const wchar_t drawn[] = L"¯Δ━~`'°=←←→↓↑↓RFSP\"I\"Y";

	return substitute(character, undrawn, drawn);
}

static struct shape approximate(uint32_t character)
{
	static const struct shape empty_box = { { 31, 17, 17, 17, 17, 17, 31 } };
	uint8_t code = rom_code(ROM_A00, character);
	struct shape shape;

	if (builtin_shape(ROM_A00, character, &shape) ||
	    strip_find(only_in_roms, character, &shape))
		return shape;
	return code ? rom_dots(ROM_A00, code) : empty_box;
}

struct shape rom_shape(enum rom rom, uint8_t code)
{
	uint32_t character = rom_character(rom, code);

	if (rom == ROM_A00 || rom == ROM_A02)
		return rom_dots(rom, code);
	return character ? approximate(nearest_drawn(character)) : (struct shape){ 0 };
}

#include <string.h>
#include <uchar.h>

#include "scene/font/builtin.h"
#include "scene/font/rom.h"
#include "suites.h"

/* Beyond the emoji there are only ideographs and private characters. */
enum { LAST_CHARACTER = 0x1ffff };

static const char32_t *const alphabets[] = {
	U"aąbcćdeęfghijklłmnńoóprsśtuwyzźżAĄBCĆDEĘFGHIJKLŁMNŃOÓPRSŚTUWYZŹŻ",
	U"aáäcčdďeéěiílĺľnňoóôrŕřsštťuúůyýzžAÁÄCČDĎEÉĚIÍLĹĽNŇOÓÔRŔŘSŠTŤUÚŮYÝZŽ",
	U"aâcçgğıiîloösşšśuûüAÂCÇGĞIİÎOÖSŞUÛÜ",
	U"aáeéiíoóöőuúüűAÁEÉIÍOÓÖŐUÚÜŰ",
	U"aáåäâædðeéiíoóöøpþuúyýAÁÅÄÂÆDÐEÉIÍOÓÖØPÞUÚYÝ",
	U"aăâiîsștțAĂÂIÎSȘTȚ",
	U"aàáâãcçeèéêëiìíîïnñoòóôõuùúûüyÿœAÀÁÂÃCÇEÈÉÊËIÌÍÎÏNÑOÒÓÔÕUÙÚÛÜYŸŒ",
	U"aāąeēėęgģiīįkķlļnņuūųAĀĄEĒĖĘGĢIĪĮKĶLĻNŅUŪŲ",
	/* Apart, as A00 and A02 have one theta for both cases. */
	U"αάβγδεέζηήθιίϊΐκλμνξοόπρσςτυύϋΰφχψωώ",
	U"ΑΆΒΓΔΕΈΖΗΉΘΙΊΪΚΛΜΝΞΟΌΠΡΣΤΥΎΫΦΧΨΩΏ",
	(U"абвгґдђеёєжзиіїйјклљмнњопрстћуўфхцчџшщъыьэюя"
	 U"АБВГҐДЂЕЁЄЖЗИІЇЙЈКЛЉМНЊОПРСТЋУЎФХЦЧЏШЩЪЫЬЭЮЯ"),
	U"аәгғҕкқҡҝнңҥоөуұүӯхҳһжҗчҷҹзҙсҫиӣАӘГҒҔКҚҠҜНҢҤОӨУҰҮӮХҲҺЖҖЧҶҸЗҘСҪИӢ",
};

/* clang-format off */
static const char32_t symbols[] =
	U"\\~€…°≤≥≠←↑→↓↔↕↖↗↘↙↵─│┌┐└┘├┤┬┴┼♥♡♪♫▶◀▲▼⏸⏹⏺⏩⏪⏭⏮⏏"
	U"■□●○✓✔✗✘☐☑☒⚠★☆☺☹☀☁☂❄⚡✉⌂⌛🔔🔋🔒🔓🔊🔇🌡💧📶✅❌⭐"
	U"♠♣♦✨⛅🌦🌧🌨🌩⛈🌫🌬☔🌑🌒🌓🌔🌕🌖🌗🌘『』【】〈〉〔〕〒※々";
/* clang-format on */

static const struct {
	enum rom rom;
	uint32_t character;
	uint8_t code;
} codes[] = {
	{ ROM_A00, ' ', 0x20 },	       { ROM_A00, 'A', 0x41 },
	{ ROM_A00, '\\', 0 },	       { ROM_A00, '~', 0 },
	{ ROM_A00, U'¥', 0x5c },       { ROM_A00, U'→', 0x7e },
	{ ROM_A00, U'°', 0xdf },       { ROM_A00, U'ß', 0xe2 },
	{ ROM_A00, 0xb5, 0xe4 },       { ROM_A00, 0x2126, 0xf4 },
	{ ROM_A00, U'Ж', 0 },	       { ROM_A00, 0x410, 'A' },
	{ ROM_A00, U'ｱ', 0xb1 },       { ROM_A00, U'ン', 0xdd },
	{ ROM_A00, U'あ', 0xb1 },      { ROM_A00, U'ガ', 0 },
	{ ROM_A00, 0x3099, 0xde },     { ROM_A00, 0x309a, 0xdf },
	{ ROM_A00, U'█', 0xff },       { ROM_A00, U'■', 0 },
	{ ROM_A00, U'“', 0 },	       { ROM_A00, 0, 0 },
	{ ROM_A02, U'“', 0x12 },       { ROM_A02, '\\', 0x5c },
	{ ROM_A02, U'Я', 0xad },       { ROM_A02, U'🔔', 0x98 },
	{ ROM_A02, 0xa0, 0 },	       { ROM_A02, 0xad, 0 },
	{ ROM_A02, U'█', 0 },	       { ROM_A02, U'ア', 0 },
	{ ROM_ST7066_0B, U'é', 0x82 }, { ROM_ST7066_0B, U'П', 0xd9 },
	{ ROM_ST7066_0B, 0x7f, 0 },    { ROM_ST7066_0B, UINT32_MAX, 0 },
};

static const struct {
	enum rom rom;
	uint32_t character;
	struct shape shape;
} shapes[] = {
	{ ROM_A00, U'é', { { 0x02, 0x04, 0x0e, 0x11, 0x1f, 0x10, 0x0e } } },
	{ ROM_A00, U'É', { { 0x02, 0x04, 0x1f, 0x10, 0x1e, 0x10, 0x1f } } },
	{ ROM_A00, U'ę', { { 0, 0, 0x0e, 0x11, 0x1f, 0x10, 0x0e, 0x03 } } },
	{ ROM_A00, U'ш', { { 0, 0, 0x15, 0x15, 0x15, 0x15, 0x1f } } },
	{ ROM_A02, U'ш', { { 0, 0, 0, 0x15, 0x15, 0x15, 0x15, 0x1f } } },
	{ ROM_A02, U'щ', { { 0, 0, 0, 0x15, 0x15, 0x15, 0x1f, 0x01 } } },
	{ ROM_A02, U'ě', { { 0x0a, 0x04, 0, 0x0e, 0x11, 0x1f, 0x10, 0x0e } } },
	{ ROM_A02, U'ż', { { 0, 0x04, 0, 0x1f, 0x02, 0x04, 0x08, 0x1f } } },
	{ ROM_A02, U'▔', { { 0x1f } } },
	{ ROM_A02, U'─', { { 0, 0, 0, 0x1f } } },
};

static bool same(struct shape a, struct shape b)
{
	return memcmp(&a, &b, sizeof(a)) == 0;
}

static bool is_blank(struct shape shape)
{
	return same(shape, (struct shape){ 0 });
}

/* What the glass shows. Fails the test if that would be nothing. */
static struct shape shown(enum rom rom, uint32_t character)
{
	uint8_t code = rom_code(rom, character);
	struct shape shape = rom_shape(rom, code);

	ck_assert_msg(code || builtin_shape(rom, character, &shape), "no shape for U+%04X",
		      character);
	ck_assert_msg(!is_blank(shape), "U+%04X is blank", character);
	return shape;
}

static void assert_range_is_shown(enum rom rom, uint32_t first, uint32_t last)
{
	for (uint32_t character = first; character <= last; character++)
		shown(rom, character);
}

static void assert_distinct(enum rom rom, const char32_t *letters)
{
	for (const char32_t *a = letters; *a; a++) {
		struct shape shape = shown(rom, *a);

		for (const char32_t *b = letters; b < a; b++)
			if (same(shape, shown(rom, *b)))
				ck_abort_msg("U+%04X looks like U+%04X", *a, *b);
	}
}

START_TEST(characters_have_their_codes)
{
	ck_assert_uint_eq(rom_code(codes[_i].rom, codes[_i].character), codes[_i].code);
}
END_TEST

START_TEST(codes_and_characters_agree)
{
	for (int code = 0; code <= UINT8_MAX; code++) {
		uint32_t character = rom_character(_i, (uint8_t)code);

		if (character == 0)
			continue;
		ck_assert_int_ge(code, ROM_FIRST_CODE);
		ck_assert_int_eq(rom_code(_i, character), code);
		ck_assert(is_blank(rom_shape(_i, (uint8_t)code)) == (character == ' '));
	}
}
END_TEST

START_TEST(rom_letters_have_their_dots)
{
	struct shape high = { { 0x1f, 0x10, 0x10, 0x1e, 0x10, 0x10, 0x10 } };
	struct shape low = { { 0, 0x1f, 0x10, 0x10, 0x1e, 0x10, 0x10, 0x10 } };

	ck_assert(same(rom_shape(_i, 'F'), _i == ROM_A02 ? low : high));
}
END_TEST

START_TEST(built_in_shapes_have_their_dots)
{
	ck_assert(same(shown(shapes[_i].rom, shapes[_i].character), shapes[_i].shape));
}
END_TEST

START_TEST(latin_blocks_and_symbols_are_covered)
{
	assert_range_is_shown(_i, '!', '~');
	/* The no-break space and the soft hyphen are left to transliteration. */
	assert_range_is_shown(_i, U'¡', U'¬');
	assert_range_is_shown(_i, U'®', U'ſ');
	assert_range_is_shown(_i, U'▀', U'▟');
	for (const char32_t *symbol = symbols; *symbol; symbol++)
		shown(_i, *symbol);
}
END_TEST

START_TEST(letters_of_a_language_differ)
{
	for (size_t i = 0; i < COUNT(alphabets); i++)
		assert_distinct(_i, alphabets[i]);
}
END_TEST

START_TEST(eighth_blocks_are_to_scale)
{
	for (int eighths = 1; eighths <= 8; eighths++) {
		struct shape rising = shown(_i, U'▁' + eighths - 1);
		struct shape growing = shown(_i, U'▏' - eighths + 1);
		int dark_cols = SHAPE_COLS - (eighths * SHAPE_COLS + 4) / 8;

		for (int row = 0; row < SHAPE_ROWS_5X8; row++) {
			ck_assert_int_eq(rising.rows[row], row >= 8 - eighths ? SHAPE_FULL_ROW : 0);
			ck_assert_int_eq(growing.rows[row],
					 SHAPE_FULL_ROW >> dark_cols << dark_cols);
		}
	}
}
END_TEST

START_TEST(other_characters_stay_unknown)
{
	struct shape shape;

	for (const char32_t *character = U"🦄漢한😀👍"; *character; character++) {
		ck_assert_uint_eq(rom_code(_i, *character), 0);
		ck_assert(!builtin_shape(_i, *character, &shape));
	}
	ck_assert(!builtin_shape(_i, 0, &shape));
	ck_assert(!builtin_shape(_i, UINT32_MAX, &shape));
}
END_TEST

START_TEST(every_built_in_shape_has_dots)
{
	struct shape shape;

	for (uint32_t character = 0; character <= LAST_CHARACTER; character++) {
		if (!builtin_shape(_i, character, &shape))
			continue;
		ck_assert_msg(!is_blank(shape), "U+%04X is blank", character);
	}
}
END_TEST

SUITE(glyphs)
{
	Suite *suite;
	TCase *tests = new_suite("glyphs", &suite);

	add_table_test(tests, characters_have_their_codes, codes);
	tcase_add_loop_test(tests, codes_and_characters_agree, 0, ROM_COUNT);
	tcase_add_loop_test(tests, rom_letters_have_their_dots, 0, ROM_COUNT);
	add_table_test(tests, built_in_shapes_have_their_dots, shapes);
	tcase_add_loop_test(tests, latin_blocks_and_symbols_are_covered, 0, ROM_COUNT);
	tcase_add_loop_test(tests, letters_of_a_language_differ, 0, ROM_COUNT);
	tcase_add_loop_test(tests, eighth_blocks_are_to_scale, 0, ROM_COUNT);
	tcase_add_loop_test(tests, other_characters_stay_unknown, 0, ROM_COUNT);
	tcase_add_loop_test(tests, every_built_in_shape_has_dots, 0, ROM_COUNT);
	return suite;
}

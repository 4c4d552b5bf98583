#include "scene/font/slots.h"
#include "suites.h"
#include "util/utf8.h"

struct bench {
	struct font font;
	struct slots slots;
	struct canvas canvas;
	struct image image;
};

static void put(struct bench *bench, const char *text)
{
	struct cell cells[MAX_COLS];

	bench->canvas.rows = 1;
	bench->canvas.cols = (int)font_shape(&bench->font, text, &(struct fallback){ 0 }, cells,
					     COUNT(cells), NULL);
	memcpy(bench->canvas.cells[0], cells, (size_t)bench->canvas.cols * sizeof *cells);
}

/* ROM codes as bytes, and any CGRAM slot as @. */
static void expect_codes(struct bench *bench, const char *wanted)
{
	char codes[MAX_COLS + 1] = "";

	slots_assign(&bench->slots, &bench->font, &bench->canvas, &bench->image);
	for (int col = 0; col < bench->canvas.cols; col++)
		codes[col] = (char)(bench->image.codes[0][col] < GLYPH_SLOTS
					    ? '@'
					    : bench->image.codes[0][col]);
	ck_assert_str_eq(codes, wanted);
}

static const struct {
	enum rom rom;
	const char *text, *codes;
} texts[] = {
	{ ROM_A00, "21°C", "21\337C" },
	{ ROM_A00, "ä a\u0308 é e\u0301", "\341 \341 @ @" },
	{ ROM_A02, "ä a\u0308 é e\u0301 \u212b", "\344 \344 \351 \351 \305" },
	{ ROM_ST7066_0B, "é°█", "\202\262@" },
	{ ROM_A00, "ガカ\u3099ｶﾞパ", "\266\336\266\336\266\336\312\337" },
	{ ROM_A02, "ガ", "?" },
	{ ROM_A00, "“a”–℃ﬁ", "\"a\"-\337C fi" },
	{ ROM_A00, "漢👨‍👩‍👧🇩🇪👍🏽", "????" },
	{ ROM_A00, "♥️1️⃣q\u0323\u0307", "@1q" },
	{ ROM_A00, "a\tb\r\x7f\u200b\u00ad\ufeffc\u00a0", "a bc " },
	{ ROM_A00, "\033[1;31ma\033[0m\033]0;title\007b\033]8;;x\033\\c\033(Bd\033", "abcd" },
	{ ROM_A00, "\uf010\uf0ff\uf00f", "\020\377?" },
	{ ROM_A00, "Сор", "Cop" },
	{ ROM_A00, "21˚C ٣٧ ㌔", "21\337C 37 \267\333" },
	{ ROM_CYRILLIC, "Жук 5°{|}\\", "\243y\272 5@@@@@" },
	{ ROM_ST7032, "éガ°█ß", "\202\266\336\337@@" },
	{ ROM_WS0010_WESTERN1, "é\\°üμ", "\226\332\322@\310" },
	{ ROM_WS0010_RUSSIAN, "ÀéЖёë", "\020\231\243\265\233" },
};

START_TEST(text_gets_its_codes)
{
	struct bench bench = { .font.rom = texts[_i].rom };

	put(&bench, texts[_i].text);
	expect_codes(&bench, texts[_i].codes);
}
END_TEST

START_TEST(a_glyph_wins_over_the_rom_and_falls_back_to_it)
{
	struct bench bench = { 0 };

	for (uint8_t i = 0; i < 9; i++)
		font_set_glyph(&bench.font, character_of('a' + i).utf8, &(struct shape){ { i } });
	put(&bench, "abcdefghia");
	expect_codes(&bench, "@@@@@@@@i@");
	font_delete_glyph(&bench.font, font_find_glyph(&bench.font, "c"));
	put(&bench, "abcdefghi");
	expect_codes(&bench, "@@c@@@@@@");
	free(bench.font.glyphs);
}
END_TEST

START_TEST(what_is_showing_keeps_its_slot_unless_a_bar_needs_it)
{
	struct bench bench = { 0 };

	put(&bench, "àáâèéêìí");
	expect_codes(&bench, "@@@@@@@@");
	struct image before = bench.image;

	put(&bench, "ôàáâèéêìí");
	expect_codes(&bench, "o@@@@@@@@");
	ck_assert_mem_eq(&bench.image.codes[0][1], before.codes[0], 8);
	put(&bench, "ôàáâèéêìí ");
	bench.canvas.cells[0][9] = font_graphic(&bench.font, (struct shape){ { 16 } }, '|');
	expect_codes(&bench, "o@@@@@@@i@");
	ck_assert_uint_eq(bench.canvas.cells[0][8].character, 'i');
}
END_TEST

START_TEST(meaning_gets_a_slot_before_accents_that_are_showing)
{
	struct bench bench = { 0 };

	put(&bench, "àáâèéêìí");
	expect_codes(&bench, "@@@@@@@@");
	put(&bench, "àáâèéêìí½\\ж");
	expect_codes(&bench, "@@@@@eii@@@");
}
END_TEST

START_TEST(a_sign_without_a_slot_is_no_other_sign)
{
	struct bench bench = { .font.slots = FONT_NO_SLOTS };

	put(&bench, "1½ 10² 5±1 x≤5 a\\b ~5 2×3");
	expect_codes(&bench, "1? 10? 5?1 x?5 a?b ?5 2x3");
}
END_TEST

START_TEST(the_body_of_a_bar_always_gets_a_slot)
{
	struct bench bench = { .font.rom = ROM_A02, .canvas = { 8, 1 } };
	struct shape full = { { 31, 31, 31, 31, 31, 31, 31, 31 } };

	for (uint8_t col = 0; col < 8; col++)
		bench.canvas.cells[0][col] =
			font_graphic(&bench.font, (struct shape){ { 1, col } }, '|');
	expect_codes(&bench, "@@@@@@@@");
	bench.canvas.cells[0][bench.canvas.cols++] = font_graphic(&bench.font, full, U'█');
	expect_codes(&bench, "@@@@@@@ @");
}
END_TEST

START_TEST(glass_with_fewer_slots_gets_no_higher_code)
{
	struct bench bench = { .font = { .rom = ROM_ST7032, .slots = 6 } };

	put(&bench, "āēīōūăĕĭ");
	expect_codes(&bench, "@@@@@@ei");
	for (int col = 0; col < 6; col++)
		ck_assert_int_lt(bench.image.codes[0][col], 6);
	bench.font.slots = FONT_NO_SLOTS;
	put(&bench, "āē█");
	expect_codes(&bench, "ae#");
}
END_TEST

START_TEST(no_cell_ever_has_a_wrong_shape)
{
	struct bench bench = { .font = { .rom = _i % ROM_COUNT, .tall = _i / ROM_COUNT } };
	unsigned seed = seed_for(_i);

	for (int frame = 0; frame < 300; frame++) {
		struct buffer text = { 0 };

		for (int i = rand_r(&seed) % 14; i >= 0; i--)
			utf8_append(&text, 0x100 + (uint32_t)rand_r(&seed) % 20);
		put(&bench, text.data);
		slots_assign(&bench.slots, &bench.font, &bench.canvas, &bench.image);
		for (int col = 0; col < bench.canvas.cols; col++) {
			const struct cell *cell = &bench.canvas.cells[0][col];
			uint8_t code = bench.image.codes[0][col];

			ck_assert(cell->kind == CELL_ROM
					  ? code >= ROM_FIRST_CODE
					  : same_bytes(&bench.image.glyphs[code >> bench.font.tall],
						       &cell->shape, sizeof cell->shape));
		}
		buffer_free(&text);
	}
}
END_TEST

SUITE(font)
{
	Suite *suite;
	TCase *tests = new_suite("font", &suite);

	add_table_test(tests, text_gets_its_codes, texts);
	tcase_add_test(tests, a_glyph_wins_over_the_rom_and_falls_back_to_it);
	tcase_add_test(tests, what_is_showing_keeps_its_slot_unless_a_bar_needs_it);
	tcase_add_test(tests, meaning_gets_a_slot_before_accents_that_are_showing);
	tcase_add_test(tests, a_sign_without_a_slot_is_no_other_sign);
	tcase_add_test(tests, the_body_of_a_bar_always_gets_a_slot);
	tcase_add_test(tests, glass_with_fewer_slots_gets_no_higher_code);
	tcase_add_loop_test(tests, no_cell_ever_has_a_wrong_shape, 0, 2 * ROM_COUNT);
	return suite;
}

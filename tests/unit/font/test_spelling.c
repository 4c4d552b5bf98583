#include <stdio.h>
#include <utf8proc.h>

#include "scene/font/font.h"
#include "scene/font/form.h"
#include "suites.h"
#include "util/utf8.h"

enum { LAST_CHARACTER = 0x10ffff, LONGEST = 64 };

static const struct fallback draws_all, spells_all = { .spells_words = true, .spells_signs = true };

struct shown {
	char text[4 * LONGEST + 1];
};

/* With `spells_all`, there are no slots at all. */
static struct shown show(enum rom rom, const char *text, const struct fallback *fallback)
{
	struct cell cells[LONGEST];
	size_t count = font_shape(&(struct font){ rom }, text, fallback, cells, LONGEST, NULL);
	struct shown shown = { "" };
	uint8_t *end = (uint8_t *)shown.text;

	for (size_t i = 0; i < count; i++) {
		bool stands_in = fallback == &spells_all && cells[i].kind != CELL_ROM;

		end += utf8proc_encode_char((int32_t)(stands_in ? rom_character(rom, cells[i].code)
								: cells[i].character),
					    end);
	}
	return shown;
}

static struct shown show_between(enum rom rom, const char *before, uint32_t point,
				 const char *after, const struct fallback *fallback)
{
	char text[32];

	snprintf(text, sizeof text, "%s%s%s", before, character_of(point).utf8, after);
	return show(rom, text, fallback);
}

static bool is_visible(uint32_t point)
{
	utf8proc_category_t category = utf8proc_category((int32_t)point);

	return category != UTF8PROC_CATEGORY_CN && category < UTF8PROC_CATEGORY_CC &&
	       !utf8proc_get_property((int32_t)point)->ignorable;
}

/* The text, what is shown while there are slots, and what without them. */
static const char *const texts[][3] = {
	{ "35㎍/㎥", "35µg/m³", "35ug/m^3" },
	{ "10⁴ 10²⁴ 10⁻³m 2ⁿ⁺¹", "10^4 10^24 10^-3 m 2^(n+1)", "10^4 10^24 10^-3 m 2^(n+1)" },
	{ "CO₂ PM₂.₅ 10₂ x₋₁", "CO2 PM2.5 10_2 x_-1", "CO2 PM2.5 10_2 x_-1" },
	{ "1⅔ 1½ ⅔2 ①② ⒈5", "1 2/3 1½ 2/3 2 (1)(2) 1. 5", "1 2/3 1½ 2/3 2 (1)(2) 1. 5" },
	{ "21˚C 21℃ 1º 21°С", "21°C 21°C 1º 21°C", "21deg C 21degC 1deg 21deg C" },
	{ "5±1 x≤5 a≠b 2·3 5‰", "5±1 x≤5 a≠b 2·3 5o/oo", "5+/-1 x<=5 a!=b 2·3 5o/oo" },
	{ "5μs 10kΩ 3μΩ ΔT 5 Å", "5μs 10kΩ 3μΩ ΔT 5 Å", "5us 10kOhm 3uOhm DeltaT 5 Aa" },
	{ "☀Oslo 12✓ ←5 €5", "☀Oslo 12✓ ←5 €5", "sun Oslo 12OK <- 5 EUR 5" },
	{ "٣٧ ३.५ ３４ 𝟗", "37 3.5 34 9", "37 3.5 34 9" },
	{ "≮ 0.3̅ ˙ 〜", "? 0.3? ? ~", "? 0.3? ? ~" },
	{ "Привет, ЖУК и Жук", "Привет, ЖУК и Жук", "Privet, ZHUK i Zhuk" },
	{ "Қазақстан", "Қазақстан", "Qazaqstan" },
	{ "Καλημέρα ουρανέ", "Καλημέρα ουρανέ", "Kalimera ourane" },
	{ "Œuvre ﬁn ệ", "Œuvre fin e", "OEuvre fin e" },
};

/* The Cyrillic ROM has the fewest signs. */
START_TEST(text_keeps_its_meaning)
{
	struct shown drawn = show(ROM_A02, texts[_i][0], &draws_all);
	struct shown spelled = show(ROM_CYRILLIC, texts[_i][0], &spells_all);

	ck_assert_str_eq(drawn.text, texts[_i][1]);
	ck_assert_str_eq(spelled.text, texts[_i][2]);
}
END_TEST

START_TEST(without_room_nothing_is_half_spelled)
{
	struct fallback narrow = { true, true, true };
	struct shown shown = show(ROM_A00, "1⅓ 10⁴ 5㎍ Жук", &narrow);

	ck_assert_str_eq(shown.text, "1? 10? 5? Zuk");
}
END_TEST

/* "7" and the character must not read as a longer number, nor the character and "7". */
START_TEST(no_digit_joins_its_neighbour)
{
	const struct fallback *fallback = _i % 2 ? &spells_all : &draws_all;

	for (uint32_t point = 0x80; point <= LAST_CHARACTER; point++) {
		if (!is_visible(point) || !transliterate(point).length ||
		    utf8proc_category((int32_t)point) == UTF8PROC_CATEGORY_ND)
			continue;
		struct shown shown = show_between(_i / 2, "7", point, "7", fallback);
		size_t length = strlen(shown.text);
		bool is_separator = length == 3 && strchr(".,", shown.text[1]);

		/* Only a point or a comma of another script or width may be one here. */
		if (length < 3 || strchr("0123456789", shown.text[1]) ||
		    strchr("0123456789", shown.text[length - 2]) ||
		    (is_separator && utf8proc_category((int32_t)point) != UTF8PROC_CATEGORY_PO))
			ck_abort_msg("U+%04X gives %s", point, shown.text);
	}
}
END_TEST

START_TEST(every_digit_is_a_digit_in_the_order_of_its_script)
{
	int count = 0;

	for (uint32_t point = '0'; point <= LAST_CHARACTER; point++) {
		if (utf8proc_category((int32_t)point) != UTF8PROC_CATEGORY_ND)
			continue;
		struct shown shown = show_between(ROM_A00, "", point, "", &draws_all);

		if (shown.text[0] != '0' + count++ % 10 || shown.text[1])
			ck_abort_msg("U+%04X gives %s", point, shown.text);
	}
	ck_assert_int_gt(count, 600);
}
END_TEST

START_TEST(no_micro_becomes_milli)
{
	int count = 0;

	for (uint32_t point = 0x80; point <= LAST_CHARACTER; point++) {
		utf8proc_int32_t parts[32];

		utf8proc_decompose_char((int32_t)point, parts, COUNT(parts),
					UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, NULL);
		if (parts[0] != U'μ')
			continue;
		struct shown shown = show_between(_i, "5", point, "", &spells_all);

		count++;
		if (!starts_with(shown.text, "5u") && !starts_with(shown.text, "5μ") &&
		    !starts_with(shown.text, "5µ"))
			ck_abort_msg("U+%04X gives %s", point, shown.text);
	}
	ck_assert_int_gt(count, 10);
}
END_TEST

START_TEST(nothing_visible_is_lost_in_silence)
{
	struct font font = { _i };

	for (uint32_t point = 0x80; point < 0x20000; point++) {
		struct buffer unshown = { 0 };

		if (!is_visible(point) || utf8proc_category((int32_t)point) >= UTF8PROC_CATEGORY_ZS)
			continue;
		struct shown shown = show_between(_i, "", point, "", &draws_all);

		font_unshown(&font, character_of(point).utf8, &unshown);
		bool asks = transliterate(point).parts[0] == '?';

		if (!shown.text[strspn(shown.text, " ")] ||
		    (!asks && equal(shown.text, "?") != (unshown.length > 0)))
			ck_abort_msg("U+%04X gives \"%s\"", point, shown.text);
		buffer_free(&unshown);
	}
}
END_TEST

START_TEST(a_letter_is_drawn_and_spelled_or_neither)
{
	for (uint32_t point = 0x370; point < 0x2000; point++) {
		if (!is_greek_or_cyrillic(point))
			continue;
		struct shown drawn = show_between(_i, "αβ", point, "βα", &draws_all);
		struct shown spelled = show_between(_i, "αβ", point, "βα", &spells_all);
		const char *middle = drawn.text + strlen("αβ");

		if (!strchr(drawn.text, '?') != !strchr(spelled.text, '?') ||
		    (*middle >= 'A' && *middle <= 'z'))
			ck_abort_msg("U+%04X gives %s and %s", point, drawn.text, spelled.text);
		for (const char *byte = spelled.text; *byte; byte++)
			if (*byte & 0x80)
				ck_abort_msg("U+%04X is spelled %s", point, spelled.text);
	}
}
END_TEST

START_TEST(unshown_names_each_character_once_as_it_was_sent)
{
	struct font font = { 0 };
	struct buffer unshown = { 0 };

	font_set_glyph(&font, "🦄", &(struct shape){ { 1 } });
	font_unshown(&font, "é?漢🦄\033[1m👨‍💻漢", &unshown);
	font_unshown(&font, "字漢", &unshown);
	ck_assert_str_eq(unshown.data, "漢👨‍💻字");
	buffer_free(&unshown);
	free(font.glyphs);
}
END_TEST

/* Saved glyphs are found by this form of their character. */
START_TEST(a_character_is_in_nfc)
{
	for (uint32_t point = 0x80; point < 0x30000; point++) {
		struct character sent = character_of(point), read;
		const char *rest = sent.utf8;

		if (!is_visible(point) || !text_next(&rest, &read) || read.first == ' ')
			continue;
		char *composed = (char *)utf8proc_NFC((const uint8_t *)sent.utf8);

		if (!equal(read.utf8, composed))
			ck_abort_msg("U+%04X", point);
		free(composed);
	}
}
END_TEST

static struct demand demand_of_text(const char *text, int width)
{
	struct cell cells[LONGEST];

	return demand_of(cells,
			 font_shape(&(struct font){ 0 }, text, &draws_all, cells, LONGEST, NULL),
			 width, 3);
}

START_TEST(a_scrolling_text_needs_only_the_slots_of_its_fullest_view)
{
	const char *text = "бвгд....жзик....лмнп";

	ck_assert_int_eq(demand_of_text(text, 8).at_once[DEMAND_LETTERS], 5);
	ck_assert_int_eq(demand_of_text(text, 11).at_once[DEMAND_LETTERS], 8);
	ck_assert_int_eq(demand_of_text(text, 13).at_once[DEMAND_LETTERS], 8);
	ck_assert_int_eq(demand_of_text(text, 16).at_once[DEMAND_LETTERS], 9);
}
END_TEST

SUITE(spelling)
{
	Suite *suite;
	TCase *tests = new_suite("spelling", &suite);

	add_table_test(tests, text_keeps_its_meaning, texts);
	tcase_add_test(tests, without_room_nothing_is_half_spelled);
	tcase_add_loop_test(tests, no_digit_joins_its_neighbour, 0, 2 * ROM_COUNT);
	tcase_add_test(tests, every_digit_is_a_digit_in_the_order_of_its_script);
	tcase_add_loop_test(tests, no_micro_becomes_milli, 0, ROM_COUNT);
	tcase_add_loop_test(tests, nothing_visible_is_lost_in_silence, 0, ROM_COUNT);
	tcase_add_loop_test(tests, a_letter_is_drawn_and_spelled_or_neither, 0, ROM_COUNT);
	tcase_add_test(tests, unshown_names_each_character_once_as_it_was_sent);
	tcase_add_test(tests, a_character_is_in_nfc);
	tcase_add_test(tests, a_scrolling_text_needs_only_the_slots_of_its_fullest_view);
	return suite;
}

/* Whole screens, as the glass shows them once the slots are shared out. */
#include <stdio.h>

#include "scene/screen.h"
#include "suites.h"
#include "util/clock.h"
#include "util/utf8.h"

struct bench {
	struct font font;
	struct canvas canvas;
	struct slots slots;
	struct image image;
	struct screen *screen;
	char rows[MAX_ROWS][4 * MAX_COLS + 1]; /* without the blanks at their ends */
};

static void put(struct bench *bench, const struct widget_type *type, struct box box,
		const char *text, enum overflow overflow)
{
	struct widget widget;
	char name[] = { (char)('a' + box.row), (char)('A' + box.col), '\0' };

	widget_init(&widget, name, type);
	widget.box = box;
	WIDGET_SET(&widget, P_TEXT, .text = text);
	WIDGET_SET(&widget, P_OVERFLOW, .integer = overflow);
	if (!bench->screen)
		bench->screen = screen_new("s");
	screen_put(bench->screen, widget_copy(&widget), 0);
}

static void put_row(struct bench *bench, int row, const char *text)
{
	put(bench, &text_widget, (struct box){ row }, text, OVERFLOW_SCROLL);
}

/* Returns the time of the next change. */
static int64_t draw(struct bench *bench, int64_t now)
{
	struct pen pen = { &bench->font, &bench->canvas, { now } };

	screen_draw(bench->screen, 0, &pen);
	slots_assign(&bench->slots, &bench->font, &bench->canvas, &bench->image);
	for (int row = 0; row < bench->canvas.rows; row++) {
		struct buffer line = { 0 };

		for (int col = 0; col < bench->canvas.cols; col++)
			utf8_append(&line, bench->canvas.cells[row][col].character);
		while (line.length && line.data[line.length - 1] == ' ')
			buffer_truncate(&line, line.length - 1);
		copy_string(bench->rows[row], sizeof bench->rows[row], buffer_text(&line));
		buffer_free(&line);
	}
	return pen.next.now;
}

static const struct {
	int slots;
	const char *sent[2], *shown[2];
} screens[] = {
	{ 0, { "àáâèéêìí", "Привет, мир" }, { "àáâeeeii", "Привет, мир" } },
	{ 0, { "àáâèéêìí", "1½ 10² C:\\tmp ~5" }, { "àáâèeeii", "1½ 10² C:\\tmp ~5" } },
	{ 0, { "Выключить", "подогрев" }, { "Выключить", "podogrev" } },
	{ 0, { "Ждём 1½ ± 2¼ ч", "≤ 10²" }, { "Zhdyom 1½ ± 2¼ ch", "≤ 10²" } },
	{ 2, { "C:\\tmp ~5", "1½ 10² 5±1" }, { "C:\\tmp ~5", "1 1/2 10^2 5+/-1" } },
	{ 8, { "жизнь ½¼¾±", "~\\ ½±" }, { "zhizn' ½¼¾±", "~\\ ½±" } },
	{ 4, { "½ ¼ 1¾ ±", "~\\" }, { "½ ¼ 1 3/4 +/-", "~\\" } },
	{ FONT_NO_SLOTS, { "C:\\tmp ~5", "x≤5 сор ждёт" }, { "C:?tmp ?5", "x<=5 sor zhdyot" } },
};

START_TEST(what_gets_no_slot_is_spelled_out)
{
	struct bench bench = { .font.slots = screens[_i].slots, .canvas = { 20, 2 } };

	put_row(&bench, 0, screens[_i].sent[0]);
	put_row(&bench, 1, screens[_i].sent[1]);
	draw(&bench, 0);
	ck_assert_str_eq(bench.rows[0], screens[_i].shown[0]);
	ck_assert_str_eq(bench.rows[1], screens[_i].shown[1]);
	screen_free(bench.screen);
}
END_TEST

static const char *const clipped[][2] = {
	{ "±10", "+/-10" },
	{ "±10000", "?10000" },
	{ "abcd 1⅓", "abcd 1" },
	{ "abc 1⅓ kg", "abc 1?" },
};

START_TEST(a_spelling_neither_pushes_digits_out_nor_is_cut)
{
	struct bench bench = { .font.slots = FONT_NO_SLOTS, .canvas = { 6, 1 } };

	put(&bench, &text_widget, (struct box){ 0 }, clipped[_i][0], OVERFLOW_CLIP);
	draw(&bench, 0);
	ck_assert_str_eq(bench.rows[0], clipped[_i][1]);
	screen_free(bench.screen);
}
END_TEST

START_TEST(an_icon_leaves_its_slot_to_words_and_has_a_stand_in)
{
	struct bench bench = { .canvas = { 12, 1 } };

	put(&bench, &text_widget, (struct box){ .width = 10 }, "Выключить", OVERFLOW_SCROLL);
	put(&bench, &text_widget, (struct box){ .col = 10, .width = 1 }, "↕", OVERFLOW_CLIP);
	put(&bench, &text_widget, (struct box){ .col = 11, .width = 1 }, "♥", OVERFLOW_CLIP);
	draw(&bench, 0);
	ck_assert_str_eq(bench.rows[0], "Выключить |*");
	screen_free(bench.screen);
}
END_TEST

static const char *const words[] = { "мама", "мыла",   "раму",	"жёлтый", "подогрев", "и",
				     "сор",  "фильтр", "через", "минуту", "½",	      "é" };

static bool has_latin(const char *row)
{
	return strpbrk(row, "abcdfghijklmnopqrstuvwxyz");
}

static bool has_cyrillic(const char *row)
{
	return strpbrk(row, "\xd0\xd1");
}

START_TEST(scrolling_words_keep_one_script_beside_a_moving_bar)
{
	struct bench bench = { .font.rom = _i % ROM_COUNT, .canvas = { 8 + _i % 13, 2 } };
	unsigned seed = seed_for(_i);
	struct buffer text = { 0 };
	bool latin = false, cyrillic = false;
	struct widget bar;

	for (int i = 0; i < 8; i++)
		buffer_printf(&text, "%s ", words[rand_r(&seed) % COUNT(words)]);
	put_row(&bench, 0, text.data);
	widget_init(&bar, "bar", &bar_widget);
	bar.box.row = 1;
	for (int64_t now = 0; now < 60 * SECOND;) {
		WIDGET_SET(&bar, P_VALUE, .number = rand_r(&seed) % 101);
		screen_put(bench.screen, widget_copy(&bar), now);
		now = draw(&bench, now);
		latin |= has_latin(bench.rows[0]);
		cyrillic |= has_cyrillic(bench.rows[0]);
		ck_assert_ptr_null(strchr(bench.rows[0], '?'));
	}
	ck_assert_msg(latin != cyrillic, "%s", text.data);
	buffer_free(&text);
	screen_free(bench.screen);
}
END_TEST

START_TEST(a_long_text_is_drawn_if_each_view_of_it_can_be)
{
	struct bench bench = { .canvas = { 8, 1 } };

	put_row(&bench, 0, "Выключить подогрев через минуту");
	for (int64_t now = 0; now < 20 * SECOND; ck_assert(!has_latin(bench.rows[0])))
		now = draw(&bench, now);
	screen_free(bench.screen);
}
END_TEST

START_TEST(only_still_words_go_back_to_their_letters)
{
	struct bench bench = { .canvas = { 12, 3 } };

	put_row(&bench, 0, "мир мир мир мир");
	put_row(&bench, 1, "дом");
	put_row(&bench, 2, "½¼¾±≤≥≠€");
	draw(&bench, 0);
	ck_assert_str_eq(bench.rows[1], "dom");
	put_row(&bench, 2, "");
	draw(&bench, 0);
	ck_assert_str_eq(bench.rows[0], "mir mir mir");
	ck_assert_str_eq(bench.rows[1], "дом");
	screen_free(bench.screen);
}
END_TEST

START_TEST(no_spelling_is_too_long_for_its_text)
{
	struct font font = { ROM_CYRILLIC };
	struct fallback fallback = { true, true };

	for (uint32_t point = 0x80; point < 0x3400; point++) {
		char text[2 * CHARACTER_SIZE];
		struct cell cells[64];

		snprintf(text, sizeof text, "%s%s", character_of(point).utf8,
			 character_of(point).utf8);
		struct shaped_text *shaped = shaped_text_new(&font, text, (struct viewport){ 0 });

		shaped->decided = fallback;
		shaped_text_update(&font, shaped);
		if (shaped->length !=
		    (int)font_shape(&font, text, &fallback, cells, COUNT(cells), NULL))
			ck_abort_msg("U+%04X is cut", point);
		shaped_text_free(shaped);
	}
}
END_TEST

/* The dots that are lit in any row of a column. */
static uint8_t lit_in(const struct bench *bench, int col)
{
	uint8_t lit = 0;

	for (int row = 0; row < bench->canvas.rows; row++) {
		uint8_t code = bench->image.codes[row][col];
		struct shape shape = code < GLYPH_SLOTS ? bench->image.glyphs[code]
							: rom_shape(bench->font.rom, code);

		for (int i = 0; i < SHAPE_ROWS_5X8; i++)
			lit |= shape.rows[i];
	}
	return lit;
}

/* In widgets of their own, one laid over the other, in one that is just wide enough, and narrow. */
static void place_pair(struct bench *bench, int way, char left, char right)
{
	const char first[] = { left, '\0' }, second[] = { right, '\0' },
		   both[] = { left, right, '\0' };

	if (way < 2) {
		put(bench, &big_widget, (struct box){ .width = way ? 0 : 3 }, first, 0);
		put(bench, &big_widget, (struct box){ .col = 3, .width = 3 }, second, 0);
	} else {
		put(bench, &big_widget, (struct box){ .width = way == 2 ? 6 : 2 }, both, 0);
	}
}

START_TEST(big_digits_stand_apart_and_lack_no_piece)
{
	int way = _i % 4, rows = 2 + _i / 4 % 3, last = way == 3 ? 0 : 2;
	struct font font = { _i / 12 ? ROM_ST7032 : ROM_A00, .slots = _i / 24 ? 6 : 0 };

	for (int pair = 0; pair < 100; pair++) {
		struct bench bench = { font, { 10, rows } };

		place_pair(&bench, way, (char)('0' + pair / 10), (char)('0' + pair % 10));
		draw(&bench, 0);
		bool is_plain = false;

		for (int row = 0; row < rows; row++) {
			ck_assert_ptr_null(strpbrk(bench.rows[row], "#_-"));
			is_plain |= strpbrk(bench.rows[row], "0123456789") != NULL;
		}
		ck_assert(!is_plain || font.slots);
		ck_assert(is_plain || !(lit_in(&bench, last) & 1));
		screen_free(bench.screen);
	}
}
END_TEST

START_TEST(without_slots_big_digits_are_plain_ones)
{
	struct bench bench = { .font = { ROM_ST7032, .slots = FONT_NO_SLOTS },
			       .canvas = { 16, 2 } };

	put(&bench, &big_widget, (struct box){ 0 }, "-12:3.4", 0);
	draw(&bench, 0);
	ck_assert_str_eq(bench.rows[0], "-12:3.4");
	screen_free(bench.screen);
}
END_TEST

SUITE(screen)
{
	Suite *suite;
	TCase *tests = new_suite("screen", &suite);

	add_table_test(tests, what_gets_no_slot_is_spelled_out, screens);
	add_table_test(tests, a_spelling_neither_pushes_digits_out_nor_is_cut, clipped);
	tcase_add_loop_test(tests, scrolling_words_keep_one_script_beside_a_moving_bar, 0, 40);
	tcase_add_test(tests, an_icon_leaves_its_slot_to_words_and_has_a_stand_in);
	tcase_add_test(tests, a_long_text_is_drawn_if_each_view_of_it_can_be);
	tcase_add_test(tests, only_still_words_go_back_to_their_letters);
	tcase_add_test(tests, no_spelling_is_too_long_for_its_text);
	tcase_add_loop_test(tests, big_digits_stand_apart_and_lack_no_piece, 0, 36);
	tcase_add_test(tests, without_slots_big_digits_are_plain_ones);
	return suite;
}

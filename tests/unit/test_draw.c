#include "scene/screen.h"
#include "suites.h"
#include "util/clock.h"
#include "util/utf8.h"

struct sight {
	char rows[MAX_ROWS * MAX_COLS * 4]; /* joined by | */
	struct moment next;
	int64_t pass;
	struct canvas canvas;
};

static struct sight look(const struct widget *widgets, size_t count, int cols, int rows,
			 struct moment moment)
{
	struct sight sight = { .canvas = { cols, rows } };
	struct buffer text = { 0 };
	struct screen *screen = screen_new("s");

	for (size_t i = 0; i < count; i++)
		screen_put(screen, widget_copy(&widgets[i]), 0);
	struct pen pen = { &(struct font){ 0 }, &sight.canvas, moment };

	screen_draw(screen, 0, &pen);
	sight.next = pen.next;
	sight.pass = pen.pass;
	for (int i = 0; i < cols * rows; i++) {
		buffer_add(&text, i && i % cols == 0 ? "|" : "");
		utf8_append(&text, sight.canvas.cells[i / cols][i % cols].character);
	}
	copy_string(sight.rows, sizeof sight.rows, buffer_text(&text));
	buffer_free(&text);
	screen_free(screen);
	return sight;
}

static struct widget widget_of(const char *name, const struct widget_type *type, const char *text)
{
	struct widget widget;

	widget_init(&widget, name, type);
	WIDGET_SET(&widget, P_TEXT, .text = text);
	WIDGET_SET(&widget, P_FORMAT, .text = text);
	return widget;
}

static const struct {
	const char *text;
	enum overflow overflow;
	enum align align;
	int height;
	const char *film; /* each picture with the milliseconds at which it comes */
	int pass;
} films[] = {
	{ "abc", OVERFLOW_SCROLL, ALIGN_CENTER, 1, "0:abc ", 0 },
	{ "ab", OVERFLOW_SCROLL, ALIGN_RIGHT, 1, "0:  ab", 0 },
	{ "abcd      \n", OVERFLOW_SCROLL, ALIGN_LEFT, 1, "0:abcd", 0 },
	{ "a\nb", OVERFLOW_SCROLL, ALIGN_LEFT, 1, "0:a b ", 0 },
	{ "a\nb", OVERFLOW_SCROLL, ALIGN_RIGHT, 2, "0:   a|   b", 0 },
	{ "abcde", OVERFLOW_CLIP, ALIGN_RIGHT, 1, "0:abcd", 0 },
	{ "abcde", OVERFLOW_ELLIPSIS, ALIGN_LEFT, 1, "0:abc…", 0 },
	{ "abcde", OVERFLOW_SCROLL, ALIGN_LEFT, 1,
	  "0:abcd 1000:bcde 1350:cde  1700:de   2050:e    2400:   a 2750:  ab 3100: abc 3450:abcd 4450:bcde",
	  3450 },
	{ "abcdef", OVERFLOW_BOUNCE, ALIGN_LEFT, 1,
	  "0:abcd 1000:bcde 1350:cdef 2350:bcde 2700:abcd 3700:bcde 4050:cdef", 2350 },
	{ "ab cd  e", OVERFLOW_WRAP, ALIGN_LEFT, 3, "0:ab  |cd  |e   ", 0 },
	{ "abcd\n\nefghi", OVERFLOW_WRAP, ALIGN_LEFT, 4, "0:abcd|    |efgh|i   ", 0 },
	{ "aa bb cc dd", OVERFLOW_WRAP, ALIGN_CENTER, 2,
	  "0: aa | bb  1000: bb | cc  1350: cc | dd  2350: aa | bb  3350: bb | cc  3700: cc | dd ",
	  2350 },
};

/* Goes from one announced change to the next, and sees that nothing changes just before it. */
START_TEST(text_moves_when_it_says)
{
	struct widget text = widget_of("t", &text_widget, films[_i].text);
	struct buffer film = { 0 };

	WIDGET_SET(&text, P_OVERFLOW, .integer = films[_i].overflow);
	WIDGET_SET(&text, P_ALIGN, .integer = films[_i].align);
	text.box.height = films[_i].height;
	for (int64_t now = 0; now < 4500 * MILLISECOND;) {
		struct sight sight = look(&text, 1, 4, text.box.height, (struct moment){ now });
		int64_t next = sight.next.now;
		struct sight just_before = look(&text, 1, 4, text.box.height,
						(struct moment){ MIN(next, 60 * SECOND) - 1 });

		buffer_printf(&film, "%s%d:%s", now ? " " : "", (int)(now / MILLISECOND),
			      sight.rows);
		ck_assert_str_eq(just_before.rows, sight.rows);
		ck_assert_int_eq(sight.pass, films[_i].pass * MILLISECOND);
		now = next;
	}
	ck_assert_str_eq(buffer_text(&film), films[_i].film);
	buffer_free(&film);
}
END_TEST

START_TEST(blinking_text_is_gone_for_half_a_second)
{
	struct widget text = widget_of("t", &text_widget, "hi");

	WIDGET_SET(&text, P_BLINK, .boolean = true);
	struct sight lit = look(&text, 1, 2, 1, (struct moment){ 0 });
	struct sight dark = look(&text, 1, 2, 1, lit.next);

	ck_assert_str_eq(lit.rows, "hi");
	ck_assert_str_eq(dark.rows, "  ");
	ck_assert_int_eq(dark.next.now, SECOND);
}
END_TEST

START_TEST(a_covered_widget_neither_shows_nor_wakes)
{
	struct widget widgets[] = { widget_of("over", &text_widget, "x"),
				    widget_of("_row1", &text_widget, "scrolling") };
	struct sight sight = look(widgets, 2, 4, 1, (struct moment){ 0 });

	ck_assert_str_eq(sight.rows, "x   ");
	ck_assert_int_eq(sight.next.now, NEVER);
	widgets[0].box = (struct box){ .col = 1, .width = 2 };
	sight = look(widgets, 2, 4, 1, (struct moment){ 0 });
	ck_assert_str_eq(sight.rows, "sx o");
}
END_TEST

static int lit_dots(const struct canvas *canvas)
{
	int dots = 0;

	for (int i = 0; i < canvas->cols * canvas->rows; i++) {
		const struct cell *cell = &canvas->cells[i / canvas->cols][i % canvas->cols];
		struct shape shape =
			cell->kind == CELL_ROM ? rom_shape(ROM_A00, cell->code) : cell->shape;

		for (int row = 0; row < SHAPE_ROWS_5X8; row++)
			dots += __builtin_popcount(shape.rows[row]);
	}
	return dots;
}

START_TEST(bars_are_exact_to_the_dot)
{
	struct widget bar = widget_of("b", &bar_widget, "");
	int steps = _i == DIRECTION_UP ? 2 * 8 : 3 * 5;

	WIDGET_SET(&bar, P_DIRECTION, .integer = _i);
	bar.box.height = 2;
	WIDGET_SET(&bar, P_MIN, .number = -10);
	WIDGET_SET(&bar, P_MAX, .number = 4 * steps - 10);
	for (int quarters = -8; quarters <= 4 * steps + 8; quarters++) {
		WIDGET_SET(&bar, P_VALUE, .number = quarters - 10);
		struct sight sight = look(&bar, 1, 3, 2, (struct moment){ 0 });

		ck_assert_int_eq(lit_dots(&sight.canvas),
				 CLAMP((quarters + 2) / 4, 0, steps) * 240 / steps);
	}
}
END_TEST

static void append_value(struct widget *graph, struct arguments *arguments, double value)
{
	arguments->given[P_VALUE] = true;
	arguments->of[P_VALUE].number = value;
	widget_apply(graph, arguments);
}

START_TEST(a_graph_scales_to_what_it_shows)
{
	struct widget graph = widget_of("g", &graph_widget, "");
	struct arguments arguments = { 0 };

	append_value(&graph, &arguments, 1000);
	struct sight sight = look(&graph, 1, 4, 1, (struct moment){ 0 });

	ck_assert_str_eq(sight.rows, "   ▄");
	for (int i = 0; i < 100; i++)
		append_value(&graph, &arguments, i == 99 ? 104 : i);
	sight = look(&graph, 1, 4, 1, (struct moment){ 0 });
	ck_assert_str_eq(sight.rows, " ▁▂█");
}
END_TEST

static const struct {
	int cols, rows;
	const char *text, *sight;
} big_texts[] = {
	{ 8, 2, "10", "▔█  █▔█ |▂█▂ █▂█ " },   { 6, 2, "10", "▔█ █▔█| █ █▂█" },
	{ 5, 2, "12:0", "▕⊐·∏ |▕⌊·⊔ " },       { 4, 3, "4.", "█ █ |▀━█ |  █▖" },
	{ 4, 4, ":2", " ▀▀█|▪▅▅█|▪█  | █▅▅" },
};

START_TEST(big_digits_shrink_to_fit)
{
	struct widget big = widget_of("n", &big_widget, big_texts[_i].text);
	struct sight sight =
		look(&big, 1, big_texts[_i].cols, big_texts[_i].rows, (struct moment){ 0 });

	ck_assert_str_eq(sight.rows, big_texts[_i].sight);
}
END_TEST

START_TEST(a_clock_follows_the_change_to_summer_time)
{
	const int64_t change = INT64_C(1774746000) * SECOND;
	struct widget clock = widget_of("c", &clock_widget, "%H:%M");

	setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", true);
	struct sight before =
		look(&clock, 1, 5, 1, (struct moment){ .wall = change - 30 * SECOND });
	struct sight after = look(&clock, 1, 5, 1, (struct moment){ .wall = before.next.wall });

	ck_assert_str_eq(before.rows, "01:59");
	ck_assert_str_eq(after.rows, "03:00");
	ck_assert_int_eq(before.next.wall, change);
	WIDGET_SET(&clock, P_FORMAT, .text = "%T");
	ck_assert_int_eq(look(&clock, 1, 8, 1, (struct moment){ .wall = change + 1 }).next.wall,
			 change + SECOND);
}
END_TEST

SUITE(draw)
{
	Suite *suite;
	TCase *tests = new_suite("draw", &suite);

	add_table_test(tests, text_moves_when_it_says, films);
	tcase_add_test(tests, blinking_text_is_gone_for_half_a_second);
	tcase_add_test(tests, a_covered_widget_neither_shows_nor_wakes);
	tcase_add_loop_test(tests, bars_are_exact_to_the_dot, DIRECTION_RIGHT, DIRECTION_UP + 1);
	tcase_add_test(tests, a_graph_scales_to_what_it_shows);
	add_table_test(tests, big_digits_shrink_to_fit, big_texts);
	tcase_add_test(tests, a_clock_follows_the_change_to_summer_time);
	return suite;
}

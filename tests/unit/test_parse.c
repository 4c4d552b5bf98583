#include <math.h>

#include "server/lcdproc/words.h"
#include "suites.h"
#include "util/color.h"
#include "util/error.h"
#include "util/parse.h"
#include "util/suggest.h"
#include "util/utf8.h"

static const struct {
	const char *text;
	double seconds; /* NAN if it is refused */
} durations[] = {
	{ "10", 10 },	  { "500ms", 0.5 }, { "1,5s", 1.5 }, { "0,250", 0.25 }, { "2 M", 120 },
	{ "1h", 3600 },	  { "1,000", NAN }, { "", NAN },     { "-1s", NAN },	{ "s", NAN },
	{ "1e999", NAN }, { "nan", NAN },   { "5x", NAN },
};

START_TEST(durations_are_read)
{
	double seconds = NAN;

	ck_assert_int_eq(parse_duration(durations[_i].text, &seconds),
			 !isnan(durations[_i].seconds));
	ck_assert(isnan(seconds) || seconds == durations[_i].seconds);
}
END_TEST

static const char *const colors[][2] = {
	{ "#F80", "#ff8800" },
	{ "#0a0B0c", "#0a0b0c" },
	{ "RebeccaPurple", "#663399" },
	{ "green", "#008000" },
	{ "[1, 2, 255]", "#0102ff" },
	{ "#12", "" },
	{ "#12345g", "" },
	{ "reddish", "" },
	{ "1,2,256", "" },
	{ "1,2", "" },
};

START_TEST(colors_are_read)
{
	struct color color;

	ck_assert_int_eq(parse_color(colors[_i][0], &color), *colors[_i][1] != '\0');
	ck_assert(!*colors[_i][1] || equal(color_name(color).text, colors[_i][1]));
}
END_TEST

START_TEST(the_nearest_name_is_suggested)
{
	static const char *const names[] = { "rom", "oscillator_khz", "repair", "row_addresses" };
	static const char *const typed[] = { "orm", "oscillator", "REPIAR", "row_adress" };

	for (size_t i = 0; i < COUNT(typed); i++) {
		struct suggestion suggestion = { .typed = typed[i] };

		for (size_t j = 0; j < COUNT(names); j++)
			suggestion_consider(&suggestion, names[j]);
		ck_assert_str_eq(suggestion.nearest, names[i]);
	}
}
END_TEST

START_TEST(messages_are_made_harmless)
{
	struct error error;

	error_set(&error, ERROR_PARAMETER, "%s.", "é\033[2J\n\xc2\x9b\xff");
	ck_assert_str_eq(error.message, "é?[2J???.");
}
END_TEST

START_TEST(utf16_is_decoded_across_any_split)
{
	static const char bytes[] = "\xff\xfe"
				    "a\0\xb0\0\x3d\xd8\x14\xdd";
	struct decoder decoder = { 0 };
	struct buffer text = { 0 };

	decoder_feed(&decoder, bytes, (size_t)_i, &text);
	decoder_feed(&decoder, bytes + _i, sizeof bytes - 1 - (size_t)_i, &text);
	ck_assert_str_eq(skip_byte_order_mark(buffer_text(&text)), "a°🔔");
	buffer_free(&text);
}
END_TEST

static const char *const lcdproc_lines[][2] = {
	{ "  a\t b  ", "a|b|" },
	{ "a \"b c\" {d \"e\"} \"\" {}", "a|b c|d \"e\"|||" },
	{ "a\"b c\"d", "ab c|d|" },
	{ "a\\ b \\{ '\\n'", "a b|{|'\n'|" },
	{ "{a{b}c}", "a{b|c}|" },
	{ "a \"b", NULL },
	{ "a\\", NULL },
	{ "1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0", NULL },
};

START_TEST(lcdproc_lines_are_split)
{
	struct buffer joined = { 0 };
	struct words words;
	char line[100];

	copy_string(line, sizeof line, lcdproc_lines[_i][0]);
	bool split = split_words(line, &words);

	for (int i = 0; split && i < words.count; i++)
		buffer_printf(&joined, "%s|", words.at[i]);
	ck_assert_pstr_eq(joined.data, lcdproc_lines[_i][1]);
	buffer_free(&joined);
}
END_TEST

SUITE(parse)
{
	Suite *suite;
	TCase *tests = new_suite("parse", &suite);

	add_table_test(tests, durations_are_read, durations);
	add_table_test(tests, colors_are_read, colors);
	tcase_add_test(tests, the_nearest_name_is_suggested);
	tcase_add_test(tests, messages_are_made_harmless);
	tcase_add_loop_test(tests, utf16_is_decoded_across_any_split, 1, 10);
	add_table_test(tests, lcdproc_lines_are_split, lcdproc_lines);
	return suite;
}

/* From what a source says to its value, its fields and the conditions on them. */
#include <math.h>

#include "input/number.h"
#include "monitor/config.h"
#include "monitor/update.h"
#include "suites.h"

/* The value v has `keys`, and more sections may follow them. */
static struct monitor_config *configure(const char *keys, const char *row, const char *when)
{
	struct buffer text = { 0 };

	buffer_printf(&text, "[value v]\ncommand = c\n%s\n[screen s]\nrow1 = %s\nwhen = %s\n", keys,
		      row, when);
	struct monitor_config *config = monitor_config_parse(text.data, text.length, ASSUMED_SIZE);

	ck_assert_msg(!config->file.mistakes.count, "%s", config->file.mistakes.at->error.message);
	buffer_free(&text);
	return config;
}

/* At that second, v says `output`; or fails for NULL; or is silent for "...". */
static void feed(const struct monitor_config *config, int second, const char *output)
{
	for (size_t i = 0; i < config->value_count; i++)
		update_if_expired(config->values[i], second * SECOND);
	if (!output)
		update_from_failure(config->values[0], &(struct error){ 0, "gone" },
				    second * SECOND);
	else if (!equal(output, "..."))
		update_from_output(config->values[0], output, false, second * SECOND);
}

static void expect_row(const struct monitor_config *config, const char *wanted)
{
	const struct row *row = config->screens->rows;
	struct buffer shown = { 0 };

	for (const struct part *part = row->parts; part < row->parts + row->count; part++) {
		if (part->value)
			value_format(part->value, part->unit, part->decimals, &shown);
		else
			buffer_add(&shown, part->text);
	}
	ck_assert_str_eq(buffer_text(&shown), wanted);
	buffer_free(&shown);
}

static const struct {
	const char *text;
	double number;
} numbers[] = {
	{ "temp=83.3'C", 83.3 },
	{ "12.0 Percent", 12 },
	{ "throttled=0x50005", 0x50005 },
	{ "0XfF", 255 },
	{ "-4,25 °C", -4.25 },
	{ "Oslo: ☀️ −7°C", -7 },
	{ "+21°C", 21 },
	{ "level -.5 m", -0.5 },
	{ "It is 21.", 21 },
	{ "1.5e-3 mbar", 0.0015 },
	{ "5 eggs", 5 },
	{ "disk-2", 2 },
	{ "wait...7", 7 },
	{ "–5 °C", -5 },
	{ "ST,GS,-  5.2 kg", -5.2 },
	{ "- 5", -5 },
	{ "Cellar - 5 °C", 5 },
	{ "$.50", 0.5 },
	{ "No.5", 5 },
	{ "nan", NAN },
	{ "inf", NAN },
	{ "3 of 8", NAN },
	{ "1,500 W", NAN },
	{ "1,234.5", NAN },
	{ "10.0.0.1", NAN },
	{ "12:30", NAN },
	{ "1e999", NAN },
	{ "", NAN },
};

START_TEST(a_text_with_one_number_gives_that)
{
	if (isnan(numbers[_i].number))
		ck_assert_double_nan(only_number_in(numbers[_i].text));
	else
		ck_assert_double_eq(only_number_in(numbers[_i].text), numbers[_i].number);
}
END_TEST

#define W "[value w]\n"

static const struct {
	const char *keys, *output, *row, *shown;
} readings[] = {
	{ "", "temp=83.3'C", "{v|.0} {v}", "83 temp=83.3'C" },
	{ "", "unavailable", "{v|.1} {v} {v|bytes} {v|duration}", "-- unavailable -- --" },
	{ "", "nan", "{v|.1}°C", "--°C" },
	{ "", "a", "{V}", "a" },
	{ "",
	  "[1734567890123456, 9999999999999999, -12345678901234567890, \"\\\"1234567890123456\"]",
	  "{v:0} {v:1} {v:2} {v:3}",
	  "1734567890123456 9999999999999999 -12345678901234567890 \"1234567890123456" },
	{ "", "[0.12345678901234567, 1e3]", "{v:0|.2} {v:1}", "0.12 1000" },
	{ "", "{\"a\":NaN,\"b\":-Infinity,\"c\":nan,\"d\":\"nan\",\"e\":1}",
	  "{v:a} {v:b} {v:c} {v:d} {v:e}", "-- -- -- nan 1" },
	{ "", "{\"PM2\":1,\"PM2.5\":{\"a\":3}}", "{v:PM2} {v:PM2.5.a}", "1 3" },
	{ "scale = 1000", "1734567890123", "{v}", "1734567890123000" },

	{ "", "titlesort=Z\r\ntitle = a=b \r\ntitle=2", "[{v:title}]", "[a=b]" },
	{ "", "model name\t: 'B 4'\n\tsignal: -50 dBm", "{v:model name}/{v:signal|.0}", "B 4/-50" },
	{ "", "a:b: \"c\"\ne=\nf", "{v:a:b}/{v:e}/{v:f}/{v:E}", "c//--/--" },
	{ "", "[main]\na=1", "{v:a}", "1" },
	{ "json = a", "{\"a\":1,\n\"b\":{\"c\":[true]}}", "{v} {v:b.c.0} {v:b}", "1 true --" },
	{ "json = x", "{\"a\":1}", "{v} {v:a}", "-- 1" },
	{ "scale = 2", "a=1", "{v} {v:a}", "2 1" },

	{ "match = ([0-9]+)%", "Limits: 0 - 87\nLeft: 60 [69%]\nRight: [70%]", "{v}", "69" },
	{ "match = ^b.$", "ab\r\nbc\r\n", "{v}", "bc" },
	{ "match = a(x)?", "a", "[{v}]", "[]" },
	{ "match = #([0-9]) ;", "#4 ;", "{v}", "4" },
	{ "match = [0-9]+.*", "\033[32mt 5\033[0m °C", "{v}", "5 °C" },
	{ "", "\033[1mt\033[0m: \033[31m'5'\033[m", "{v:t}", "5" },
	{ "match = ([0-9]+).C", "21°C", "{v}", "21" },
	{ "match = ^.{3}", "Björk", "{v}", "Bjö" },
	{ "match = x", "y", "{v}", "--" },
	{ "json = a\nmatch = [a-z]+", "{\"a\":\"1 bc\"}", "{v}", "bc" },

	{ "offset = -273.15\nscale = 0.001", "273151", "{v}", "0.001" },
	{ "offset = -0.3\nscale = 0.1", "3", "{v}", "0" },
	{ "offset = -5e10", "62345678901", "{v}", "12345678901" },
	{ "offset = 1", "t=2", "{v}", "3" },
	{ "scale = 1e18", "1e300", "{v}", "--" },
	{ "scale = 0.001\nvalid = -40..84", "84000", "{v}", "84" },
	{ "scale = 0.001\nvalid = -40 .. 84", "-40001", "{v}", "--" },
	{ "valid = 0.5..1.5", "on", "{v}", "--" },

	{ "scale = 0.001\n" W "from = v\nscale = 1.8\noffset = 32", "20000", "{w}", "68" },
	{ "valid = 0..1\n" W "from = v", "2", "{w}", "--" },
	{ W "from = v\nmatch = b=(.)", "a=1\nb=2", "{w}", "2" },
	{ "json = a\n" W "from = v\nmatch = [0-9]", "{\"b\":1,\"a\":\"x\"}", "{w}", "--" },
	{ W "from = {v:a}", "a={\"b\":7}", "{w:b}", "7" },
	{ "[value x]\nfrom = w\nscale = 2\n" W "from = v:a\noffset = 1", "a=1", "{x}", "4" },

	{ "", "[0, 66.9, 3599, 3855, 360000, -66]",
	  "{v:0|duration} {v:1|duration} {v:2|duration} {v:3|duration} {v:4|Duration} {v:5|duration}",
	  "0:00 1:06 59:59 1:04:15 100:00:00 -1:06" },
	{ "", "[0, 1023, 1024, 1025, 10137, 10138, 1047553, 84825604096]",
	  "{v:0|bytes} {v:1|bytes} {v:2|bytes} {v:3|bytes} {v:4|bytes} {v:5|bytes} {v:6|bytes} {v:7|bytes}",
	  "0 1023 1.0K 1.1K 9.9K 10K 1.0M 79G" },
	{ "", "MemFree:  8000000 kB\nAvail: 79G\nSize: 512 bytes",
	  "{v:MemFree|bytes} {v:Avail|bytes} {v:Size|bytes} {v:Avail|.0}", "7.7G 79G 512 79" },
	{ "", "TIMELEFT :  4.1 Minutes\nTONBATT  : 66 Seconds",
	  "{v:TIMELEFT|duration} {v:TONBATT|duration}", "4:06 1:06" },
	{ "scale = 60", "2 Minutes", "{v|duration}", "2:00" },
	{ "", "1536", "{v|bytes|.2}", "1.50K" },
	{ "", "1e300", "{v|bytes} {v|duration}", "-- --" },
};

START_TEST(readings_are_picked_and_formatted)
{
	struct monitor_config *config = configure(readings[_i].keys, readings[_i].row, "cpu");

	feed(config, 0, readings[_i].output);
	expect_row(config, readings[_i].shown);
	monitor_config_free(config);
}
END_TEST

static const struct {
	const char *keys, *row;
	struct {
		int second;
		const char *output, *shown;
	} steps[6];
} stories[] = {
	{ "", "{v} {v:a}", { { 0, "a=1", "a=1 1" }, { 1, "b", "b --" }, { 2, NULL, "-- --" } } },
	{ "keep = 10s\n" W "from = v\nscale = 2",
	  "{v|.0} {v:a} {w}",
	  { { 0, "a=1", "1 1 2" },
	    { 50, NULL, "1 1 2" },
	    { 59, "error", "1 1 2" },
	    { 60, "...", "-- -- --" },
	    { 61, NULL, "-- -- --" },
	    { 62, "a=2", "2 2 4" } } },
	{ W "from = v\nvalid = 0..9\nkeep = 10s",
	  "{v} {w}",
	  { { 0, "1", "1 1" },
	    { 1, "85", "85 1" },
	    { 9, "2", "2 2" },
	    { 12, NULL, "-- 2" },
	    { 21, "...", "-- 2" },
	    { 22, "...", "-- --" } } },
	{ "every = line\ntimeout = 10s\njson = a",
	  "{v} {v:b}",
	  { { 0, "{\"a\":1}", "1 --" },
	    { 5, "{\"b\":2}", "1 2" },
	    { 9, "Online", "1 2" },
	    { 10, "...", "-- 2" },
	    { 11, "{\"a\":3,\"b\":null}", "3 --" } } },
	{ "every = line\nmatch = t=(.)",
	  "{v} {v:b}",
	  { { 0, "t=1", "1 --" },
	    { 1, "b: 2", "1 2" },
	    { 9999, "", "1 2" },
	    { 9999, NULL, "-- --" } } },
	{ "every = line\n" W "from = v:title\nmatch = (.*) -",
	  "{w}",
	  { { 0, "title=A - B", "A" }, { 1, "other=1", "A" }, { 2, "title=News", "--" } } },
};

START_TEST(readings_stand_and_run_out)
{
	struct monitor_config *config = configure(stories[_i].keys, stories[_i].row, "cpu");

	for (size_t i = 0; i < COUNT(stories[_i].steps) && stories[_i].steps[i].shown; i++) {
		feed(config, stories[_i].steps[i].second, stories[_i].steps[i].output);
		expect_row(config, stories[_i].steps[i].shown);
	}
	monitor_config_free(config);
}
END_TEST

START_TEST(a_value_from_a_built_in_one_has_its_number)
{
	struct monitor_config *config = configure(W "from = Uptime\nscale = 2", "{w}", "w");

	update_from_sample(known_value(config, "uptime"), &(struct sample){ .text = "1m", 119 }, 0);
	expect_row(config, "238");
	monitor_config_free(config);
}
END_TEST

START_TEST(built_in_values_keep_their_names)
{
	struct monitor_config *config =
		configure("[value temp]\nfile = f\n[value CPU]\nfile = f\n[value load]\nfile = f",
			  "{temp:nvme}{cpu}{CPU}{load:a}{time:%H|%M|5}", "disk:/Films and TV > 90");
	const struct part *parts = config->screens->rows->parts;

	ck_assert_ptr_nonnull(parts[0].value->builtin);
	ck_assert_ptr_nonnull(parts[1].value->builtin);
	ck_assert_ptr_nonnull(parts[2].value->file);
	ck_assert_str_eq(parts[3].value->field, "a");
	ck_assert_str_eq(parts[4].value->name, "time:%H|%M");
	ck_assert(known_value(config, "disk:/Films and TV")->is_read);
	ck_assert(!known_value(config, "disk:/Films")->is_read);
	monitor_config_free(config);
}
END_TEST

#define ABC "a=1\nb=0\nc=x y"

static const struct {
	const char *when, *output;
	enum truth truth;
} conditions[] = {
	{ "v", "song", IS_TRUE },
	{ "v", "", IS_FALSE },
	{ "v", "0,0", IS_FALSE },
	{ "v", "Off", IS_FALSE },
	{ "v", "false", IS_FALSE },
	{ "v", "no", IS_FALSE },
	{ "v", "0x0", IS_FALSE },
	{ "v", "office", IS_TRUE },
	{ "v", "0 errors", IS_TRUE },
	{ "v", NULL, IS_UNKNOWN },
	{ "v > 70", "100", IS_TRUE },
	{ "v>70", "9", IS_FALSE },
	{ "v > 70", "70", IS_FALSE },
	{ "v > 70", "temp=83.3'C", IS_TRUE },
	{ "v >= 70%", "70", IS_TRUE },
	{ "{v} < -1,5", "-2", IS_TRUE },
	{ "v <= 1", "off", IS_UNKNOWN },
	{ "v <= 1", NULL, IS_UNKNOWN },
	{ "v == 1", "1.0", IS_TRUE },
	{ "v != 0", "throttled=0x0", IS_FALSE },
	{ "v == 0x10", "16", IS_TRUE },
	{ "v = on ; why", "on", IS_TRUE },
	{ "v != on", "off", IS_TRUE },
	{ "v != on", NULL, IS_UNKNOWN },
	{ "v != 0", "off", IS_TRUE },
	{ "v == \"1\"", "1.0", IS_FALSE },
	{ "v == ''", "", IS_TRUE },
	{ "v == “a or b”", "a or b", IS_TRUE },
	{ "v == not set", "not set", IS_TRUE },
	{ "v == or else", "or else", IS_TRUE },
	{ "v == it contains x", "it contains x", IS_TRUE },

	{ "v < 7:00", "23:10", IS_FALSE },
	{ "v < 7:00", "06:59:59", IS_TRUE },
	{ "v == 7:00", "07:00", IS_TRUE },
	{ "v >= 10pm", "22:00", IS_TRUE },
	{ "v > 9:30", "12:10 AM", IS_FALSE },
	{ "v < 7:00", "dawn", IS_UNKNOWN },
	{ "v == '7:00'", "07:00", IS_FALSE },

	{ "v contains b c", "ab cd", IS_TRUE },
	{ "v contains a=1", "a=12", IS_TRUE },
	{ "v contains B", "b", IS_FALSE },
	{ "not v contains x", "y", IS_TRUE },
	{ "not v contains x", NULL, IS_UNKNOWN },
	{ "not v", NULL, IS_UNKNOWN },
	{ "NOT v > 70", "unavailable", IS_UNKNOWN },
	{ "not not v", "1", IS_TRUE },
	{ "v:a or v:b and v:b", ABC, IS_TRUE },
	{ "v:b and v:b or v:a", ABC, IS_TRUE },
	{ "not v:a and v:b", ABC, IS_FALSE },
	{ "not v:b  AND  {v:c} == x y", ABC, IS_TRUE },
	{ "v:c != 'x and y' and v:c contains \" \" or v:b", ABC, IS_TRUE },
	{ "v:none or v:a", ABC, IS_TRUE },
	{ "v:none and v:b", ABC, IS_FALSE },
	{ "v:none or v:b", ABC, IS_UNKNOWN },
	{ "not == 1", "1", IS_TRUE },
	{ "not", "1", IS_TRUE },
};

START_TEST(conditions_are_judged)
{
	struct monitor_config *config =
		configure("[value not]\nfrom = v", "x", conditions[_i].when);

	feed(config, 0, conditions[_i].output);
	ck_assert_int_eq(condition_truth(&config->screens->when), conditions[_i].truth);
	monitor_config_free(config);
}
END_TEST

static const struct {
	const char *when, *name, *text;
} clocks[] = {
	{ "time < 7:00", "time", "06:10" },
	{ "time >= 22:00 or time < 7:00", "time", "23:10" },
	{ "not time < 7:00", "time", "12:00" },
	{ "time >= 22 and time < 23.30 and time > 7h30", "time", "23:10" },
	{ "not time:%H < 7:00", "time:%H", "19" },
	{ "time > '22'", "time", "22:00" },
	{ "time < 24:00", "time", "23:59" },
	{ "time:%k:%M < 10:00", "time:%k:%M", " 9:00" },
	{ "time:%F >= 2026-01-01", "time:%F", "2026-12-24" },
};

START_TEST(the_time_compares_as_a_time)
{
	struct monitor_config *config = configure("", "x", clocks[_i].when);

	value_set(known_value(config, clocks[_i].name), clocks[_i].text, NAN);
	ck_assert_int_eq(condition_truth(&config->screens->when), IS_TRUE);
	monitor_config_free(config);
}
END_TEST

START_TEST(what_is_no_time_or_number_is_reported)
{
	struct monitor_config *config = configure("", "x", "time > sunset and v < 7:00");

	ck_assert_uint_eq(config->file.warnings.count, 1);
	feed(config, 0, "2026-12-24T08:17");
	ck_assert_ptr_nonnull(strstr(config->values[0]->problem.message, "is no time"));
	monitor_config_free(config);
	config = configure("", "x", "v > 70");
	feed(config, 0, "");
	ck_assert_ptr_nonnull(strstr(config->values[0]->problem.message, "is not a number"));
	monitor_config_free(config);
}
END_TEST

SUITE(values)
{
	Suite *suite;
	TCase *tests = new_suite("values", &suite);

	add_table_test(tests, a_text_with_one_number_gives_that, numbers);
	add_table_test(tests, readings_are_picked_and_formatted, readings);
	add_table_test(tests, readings_stand_and_run_out, stories);
	tcase_add_test(tests, a_value_from_a_built_in_one_has_its_number);
	tcase_add_test(tests, built_in_values_keep_their_names);
	add_table_test(tests, conditions_are_judged, conditions);
	add_table_test(tests, the_time_compares_as_a_time, clocks);
	tcase_add_test(tests, what_is_no_time_or_number_is_reported);
	return suite;
}

/* From the monitor's file and what its sources say to widgets. */
#include <math.h>
#include <stdio.h>

#include "monitor/layout.h"
#include "monitor/update.h"
#include "suites.h"

#define V "[value v]\nfile = f\n"
#define SIZE ((struct panel_size){ 16, 2 })

static struct monitor_config *parse(const char *text, struct panel_size size)
{
	return monitor_config_parse(text, strlen(text), size);
}

/* The value v says `output`, or fails if that is NULL. */
static struct monitor_config *configure(const char *value_keys, const char *screen_keys,
					const char *output)
{
	char text[512];

	snprintf(text, sizeof text, V "%s\n[screen s]\n%s\n", value_keys, screen_keys);
	struct monitor_config *config = parse(text, SIZE);

	ck_assert_msg(!config->file.mistakes.count, "%s", config->file.mistakes.at->error.message);
	value_set(config->values[0], "old", NAN);
	if (output)
		update_from_output(config->values[0], output, false, 0);
	else
		value_set_missing(config->values[0]);
	return config;
}

/* A bar is drawn as =, and a graph as ~. Widgets must lie side by side within the row. */
static void draw_row(const cJSON *widgets, int row, int cols, struct buffer *out)
{
	const cJSON *widget;
	int end = 0;

	cJSON_ArrayForEach(widget, widgets) {
		const char *text = json_string(widget, "text"), *type = json_string(widget, "type");
		int col = (int)json_number(widget, "col") - 1,
		    width = (int)json_number(widget, "width");

		if (json_number(widget, "row") != row)
			continue;
		ck_assert_int_ge(col, end);
		ck_assert_int_gt(width, 0);
		ck_assert_int_le(col + width, cols);
		end = col + width;
		if (equal(json_string(widget, "align"), "right"))
			col = end - count_characters(text);
		buffer_repeat(out, ' ', col - count_characters(buffer_text(out)));
		buffer_add(out, text);
		if (!equal(type, "text"))
			buffer_repeat(out, equal(type, "bar") ? '=' : '~', width);
	}
}

static const struct {
	const char *keys, *output, *row, *shown;
} rows[] = {
	{ "", "7\nmore", "{v} {{C}} # ; x", "7 {C} # ; x" },
	{ "", " 007 \r\n", "[{ v }]", "[007]" },
	{ "", "", "[{v}]", "[]" },
	{ "", NULL, "[{v|4}] {v|.1}", "[  --] --" },
	{ "", "21,56", "{v|.1} {v|6.1} {v|1}", "21.6   21.6 21,56" },
	{ "", "2.5", "{v|.0}", "3" },
	{ "", "1.005", "{v|.2}", "1.01" },
	{ "", "-0.04", "{v|.1}", "0.0" },
	{ "", "1,500", "{v|.1} {v}", "-- 1,500" },
	{ "",
	  "\xef\xbb\xbf"
	  "5",
	  "{v|.1}", "5.0" },
	{ "", "caf\xe9", "{v|5}", " café" },
	{ "", "{cpu} %s $(id)", "{v}", "{cpu} %s $(id)" },
	{ "", "\033[31mred\033]0;title", "{v}{>}|", "red            |" },
	{ "", "u\u0308ber", "{v}{>}°C", "über          °C" },
	{ "", "ab", "{>}{v}{>}", "       ab" },
	{ "", "ab", "{v}{>}{v}{>}{v}", "ab     ab     ab" },
	{ "", "0123456789abcd", "{v}{>}xy", "0123456789abcdxy" },
	{ "", "0123456789abcde", "{v}{>}xy", "0123456789abcde xy" },
	{ "", "50", "A {v|bar} {v}%", "A ========== 50%" },
	{ "", "50", "{v|bar}|{v|graph}{>}x", "=======|~~~~~~~x" },
	{ "", "50", "0123456789 {v|bar} abcdef", "0123456789  abcdef" },
	{ "", NULL, "A {v|bar} B", "A --           B" },
	{ "", "off", "A {v|graph} B", "A --           B" },
	{ "scale = 0,001", "21562", "{v} {v|.1}", "21.562 21.6" },
	{ "scale = 0.1", "3", "{v}", "0.3" },
	{ "scale = -1", "0", "{v}", "0" },
	{ "scale = 2", "YES", "{v}", "--" },
	{ "scale = 2", "", "{v}", "--" },
	{ "json = a.1.b", "{\"a\":\n[0, {\"b\": 230.5}]}\n", "{v}", "230.5" },
	{ "json = a.PM2.5", "{\"a\": {\"PM2.5\": \"4,5\"}}", "{v|.2}", "4.50" },
	{ "json = a", "{\"a\": \"two\\nlines\"}", "{v}", "two lines" },
	{ "json = a", "{\"a\": 1700000000123}", "{v}", "1700000000123" },
	{ "json = a", "{\"a\": true}", "{v}", "true" },
	{ "json = a", "{\"a\": null}", "{v}", "--" },
	{ "json = a", "{\"a\": [1]}", "{v}", "--" },
	{ "json = a", "{\"A\": 1}", "{v}", "--" },
	{ "json = 1", "[1]", "{v}", "--" },
	{ "json = a", "{\"a\": 1", "{v}", "--" },
	{ "max = v:b", "a=1\nb=2", "{v|bar}", "================" },
	{ "max = v:b", "a=1\nb=x", "{v|bar}", "--" },
	{ "min = v:a\nmax = v:b", "a=1\nb=0", "{v|bar}", "--" },
};

START_TEST(rows_are_laid_out)
{
	struct buffer keys = { 0 }, shown = { 0 };

	buffer_printf(&keys, "row1 = %s", rows[_i].row);
	struct monitor_config *config = configure(rows[_i].keys, keys.data, rows[_i].output);
	cJSON *widgets = layout_screen(config->screens, SIZE);

	draw_row(widgets, 1, SIZE.cols, &shown);
	ck_assert_str_eq(buffer_text(&shown), rows[_i].shown);
	cJSON_Delete(widgets);
	monitor_config_free(config);
	buffer_free(&keys);
	buffer_free(&shown);
}
END_TEST

#define S "[screen s]\nrow1 = x\n"

static const char *const mistakes[][2] = {
	{ S "row2 = {memroy} {cpu|baar} } {laod}",
	  "f:3: row2: there is no value \"laod\"; the nearest is load" },
	{ S "row2 = {outside}", "f:3: row2: there is no value \"outside\"; add a section" },
	{ S "row2 = {memory.free}", "the nearest is memory, and a field goes behind a colon" },
	{ S "row2 = {cpu", "f:3: row2: {cpu lacks its }" },
	{ S "row2 = {}", "the name of a value is missing" },
	{ S "row2 = {cpu:3}", "a format goes behind a |" },
	{ S "row2 = {v:.1}\n" V, "a format goes behind a |" },
	{ S "row2 = {unit}", "write it as unit:NAME" },
	{ S "row2 = {cpu|41}", "\"41\" will not do" },
	{ S "row2 = {ip|bar}", "ip is a text" },
	{ S "row2 = {>}{>}{>}{>}{>}{>}{>}{>}{>}", "may have 8" },
	{ S "line = x", "f:3: [screen] has no key \"line\"; it has row1, row2" },
	{ S "when = cpu >", "f:3: when: give a number or a text" },
	{ S "when = cpu => 3", "=> is no comparison" },
	{ S "when = temp > 70°C", "give one without a unit" },
	{ S "when = cpu == 1 && load", "join comparisons with" },
	{ S "priority = urgent", "f:3: priority:" },
	{ S "color = #12", "f:3: color:" },
	{ S "cursor = 1", "f:3: cursor:" },
	{ S "cursor = 5, 1", "f:3: cursor:" },
	{ S "keys = up, 0", "f:3: keys:" },
	{ S "ttl = 0s", "f:3: ttl:" },
	{ S "color = [1, 2, 300]", "f:3: color:" },
	{ S "backlight = dark", "give on, off, #rgb" },
	{ S "brightness = 101", "from 0 to 100" },
	{ S "bound = no", "always bound" },
	{ "[screen my home]\nrow1 = x", "f:1: this name may" },
	{ "[screen s]", "f:1: [screen s] is empty" },
	{ "[sceen s]", "the nearest is [screen]" },
	{ "[action a]\nlabel = A", "f:1: [action a] needs a command" },
	{ "[action a]\ncommand = c\nconfirm = maybe", "f:3: confirm:" },
	{ "[value v]", "f:1: [value v] needs a file or a command" },
	{ "[value a b]\nfile = f", "f:1: a value's name" },
	{ V "command = c", "f:3: command: give either" },
	{ V "every = line", "f:3: every: line needs a command" },
	{ V "min = 100", "f:3: min: min must be less than max" },
	{ "[value cpu]\nscale = 2", "f:2: scale:" },
	{ "[value cpu]\noffset = 2", "with from = cpu" },
	{ V "from = cpu", "f:3: from: give either" },
	{ "[value a]\nfrom = b", "f:2: from: there is no value \"b\"" },
	{ "[value a]\nfrom = cpu\nevery = 1s", "f:3: every: this value is read whenever cpu is" },
	{ "[value a]\nfrom = a", "f:2: from: this makes a circle" },
	{ "[value a]\nfrom = b:x\n[value b]\nfrom = A", "f:4: from: this makes a circle" },
	{ V "match = (", "f:3: match: this is no POSIX" },
	{ V "valid = 5", "f:3: valid:" },
	{ V "valid = 5..1", "f:3: valid:" },
	{ V "valid = 1...5", "f:3: valid:" },
	{ V "keep = long", "f:3: keep:" },
	{ V "max = 10x", "f:3: max: \"10x\" will not do" },
	{ V "max = hostname", "hostname is a text" },
	{ S "row2 = {v|5|bytes}\n" V, "as in |bytes|5" },
	{ S "row2 = {v:a|3|bar}\n" V, "one format" },
	{ S "row2 = {date|duration}", "date is a text" },
	{ S "row2 = {AB}\n[value ab]\nfile = f\n[value Ab]\nfile = f", "AB could be ab or Ab" },
	{ S "when = hostname == rock and roll", "needs quotes" },
	{ S "when = cpu > 1 or laod", "the nearest is load" },
	{ S "when = uptime > 1:00", "is not a number" },
	{ S "when = {cpu} load", "a comparison is missing" },
};

START_TEST(mistakes_are_named)
{
	struct monitor_config *config = parse(mistakes[_i][0], SIZE);
	struct buffer report = { 0 };

	ck_assert(!config_file_report(&config->file, "f", &report));
	ck_assert_msg(strstr(report.data, mistakes[_i][1]), "%s", report.data);
	buffer_free(&report);
	monitor_config_free(config);
}
END_TEST

START_TEST(a_graph_has_the_latest_readings_since_the_last_failure)
{
	struct monitor_config *config =
		configure("min = -5", "row1 = 0123456789abc{v|graph}", NULL);
	struct buffer printed = { 0 };

	for (int i = 0; i < 100; i++)
		value_set(config->values[0], "", i);
	cJSON *widgets = layout_screen(config->screens, SIZE);

	json_print(&printed, widgets);
	ck_assert(strstr(printed.data, "\"min\":-5,\"max\":100,\"values\":[97,98,99]"));
	value_set_missing(config->values[0]);
	value_set(config->values[0], "", 1);
	ck_assert_int_eq(config->values[0]->history_count, 1);
	buffer_free(&printed);
	cJSON_Delete(widgets);
	monitor_config_free(config);
}
END_TEST

static const struct {
	double rate;
	const char *shown;
} rates[] = { { 0, "0B/s" },	  { 999, "999B/s" },	  { 999.6, "1.0kB/s" },
	      { 9960, "10kB/s" }, { 1250000, "1.3MB/s" }, { 2e12, "2000GB/s" } };

START_TEST(rates_have_a_unit)
{
	struct value value = { .builtin = builtin_find("rx"),
			       .present = true,
			       .number = rates[_i].rate };
	struct buffer text = { 0 };

	value_format(&value, NO_UNIT, AS_READ, &text);
	ck_assert_str_eq(text.data, rates[_i].shown);
	buffer_free(&text);
}
END_TEST

static const struct panel_size sizes[] = { { 8, 1 },  { 8, 2 },	 { 16, 1 }, { 16, 2 }, { 16, 4 },
					   { 20, 2 }, { 20, 4 }, { 24, 2 }, { 40, 2 }, { 40, 4 } };

START_TEST(the_default_screens_fill_their_rows_without_scrolling)
{
	struct monitor_config *config = parse("[value temp]\nfile = f", sizes[_i]);

	ck_assert_uint_ge(config->value_count, 6);
	for (size_t i = 0; i < config->value_count; i++)
		value_set(config->values[i], "99", 99);
	for (size_t i = 0; i < config->screen_count; i++) {
		cJSON *widgets = layout_screen(&config->screens[i], sizes[_i]);

		for (int row = 1; row <= sizes[_i].rows; row++) {
			struct buffer shown = { 0 };

			draw_row(widgets, row, sizes[_i].cols, &shown);
			ck_assert(strstr(buffer_text(&shown), "99"));
			ck_assert_int_le(count_characters(shown.data), sizes[_i].cols);
			buffer_free(&shown);
		}
		cJSON_Delete(widgets);
	}
	monitor_config_free(config);
}
END_TEST

SUITE(monitor)
{
	Suite *suite;
	TCase *tests = new_suite("monitor", &suite);

	add_table_test(tests, rows_are_laid_out, rows);
	add_table_test(tests, mistakes_are_named, mistakes);
	tcase_add_test(tests, a_graph_has_the_latest_readings_since_the_last_failure);
	add_table_test(tests, rates_have_a_unit, rates);
	add_table_test(tests, the_default_screens_fill_their_rows_without_scrolling, sizes);
	return suite;
}

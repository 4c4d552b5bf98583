/*
 * Any file is either refused in clean text, or gives widgets that lie side by side on the panel and
 * keep to the protocol's limits, whatever its sources say. That is what follows a form feed.
 */
#include <stdint.h>

#include "monitor/keys.h"
#include "monitor/layout.h"
#include "monitor/update.h"
#include "util/utf8.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool condition)
{
	if (!condition)
		abort();
}

static bool is_clean(const char *text, const char *forbidden)
{
	return utf8_is_valid(text) && !strpbrk(text, forbidden);
}

static void check_widgets(const cJSON *widgets, struct panel_size size)
{
	int ends[MAX_ROWS] = { 0 };
	struct buffer printed = { 0 };
	const cJSON *widget;

	cJSON_ArrayForEach(widget, widgets) {
		int row = (int)json_number(widget, "row"), col = (int)json_number(widget, "col");
		int width = (int)json_number(widget, "width");
		const char *text = json_string(widget, "text");

		require(row >= 1 && row <= size.rows && col > ends[row - 1] && width > 0);
		ends[row - 1] = col + width - 1;
		require(ends[row - 1] <= size.cols);
		require(strlen(text) <= LIMIT_TEXT && is_clean(text, "\033\n\r"));
		require(count_characters(text) <= width || width == size.cols);
		require(!json_member(widget, "max") ||
			json_number(widget, "min") < json_number(widget, "max"));
	}
	json_print(&printed, widgets);
	require(printed.length < LIMIT_MESSAGE - 1024);
	buffer_free(&printed);
}

static void check_values(const struct monitor_config *config)
{
	for (size_t i = 0; i < config->value_count; i++) {
		const struct value *value = config->values[i];

		require(is_clean(value->problem.message, "\033\n\r"));
		require(!(value->number < value->lowest_valid ||
			  value->number > value->highest_valid));
		require(!value->present || !value->from || value->field || value->keep ||
			value->from->present);
	}
}

/* Each source says `output` at time 0, and fails at time 1. */
static void feed_values(const struct monitor_config *config, const char *output, int64_t now)
{
	for (size_t i = 0; i < config->value_count; i++) {
		struct value *value = config->values[i];

		if (!value->from && now == 0)
			update_from_output(value, output, false, now);
		else if (!value->from && now == 1)
			update_from_failure(value, &(struct error){ ERROR_LIMIT, "gone" }, now);
		update_if_expired(value, now);
	}
	check_values(config);
}

/* Before the first reading, no condition may be true or false. */
static void check_screens(const struct monitor_config *config, struct panel_size size,
			  bool is_unread)
{
	for (size_t i = 0; i < config->screen_count; i++) {
		cJSON *widgets = layout_screen(&config->screens[i], size);

		require(condition_truth(&config->screens[i].when) == IS_UNKNOWN || !is_unread ||
			!config->screens[i].when.count);
		check_widgets(widgets, size);
		cJSON_Delete(widgets);
	}
}

/* The C library takes minutes or gigabytes for expressions such as a{9999}{9999} and a++++++. */
static bool has_costly_match(const char *text, size_t length)
{
	struct config_file file;
	bool found = false;

	config_file_parse(&file, &monitor_syntax, text, length);
	for (size_t i = 0; i < file.named_count; i++) {
		const char *match = file.named[i].values[VALUE_MATCH];
		int repeats = 0;

		for (const char *at = match; at && (at = strpbrk(at, "+*?")); at++)
			repeats++;
		found |= match && (repeats > 3 || strlen(match) > 32 || strpbrk(match, "{\\"));
	}
	config_file_free(&file);
	return found;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct panel_size sizes[] = { { 20, 4 }, { 8, 1 }, { 16, 2 }, { 40, 4 } };
	static const int64_t times[] = { 0, 1, 3600 * SECOND };
	struct panel_size panel = sizes[size % COUNT(sizes)];
	const char *text = (const char *)data, *split = memchr(text, '\f', size);
	size_t length = split ? (size_t)(split - text) : size;

	if (has_costly_match(text, length))
		return 0;
	char *output = must(split ? strndup(split + 1, size - length - 1) : strdup("42"));
	struct monitor_config *config = monitor_config_parse(text, length, panel);
	struct buffer mistakes = { 0 };

	if (config_file_report(&config->file, "f", &mistakes)) {
		check_screens(config, panel, true);
		for (size_t i = 0; i < COUNT(times); i++) {
			feed_values(config, output, times[i]);
			check_screens(config, panel, false);
		}
	}
	require(is_clean(buffer_text(&mistakes), "\033\r"));
	buffer_free(&mistakes);
	monitor_config_free(config);
	free(output);
	return 0;
}

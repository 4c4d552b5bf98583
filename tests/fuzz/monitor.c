/*
 * Any file is either refused in clean text, or gives widgets that lie side by side on the panel and
 * keep to the protocol's limits, whatever its sources say. That is what follows a form feed.
 */
#include <stdint.h>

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

static void check_screens(const struct monitor_config *config, const char *output,
			  struct panel_size size)
{
	for (size_t i = 0; i < config->value_count; i++)
		if (!config->values[i]->from)
			update_from_output(config->values[i], output, false, 0);
	for (size_t i = 0; i < config->value_count; i++)
		require(is_clean(config->values[i]->problem.message, "\033\n\r"));
	for (size_t i = 0; i < config->screen_count; i++) {
		const struct condition *when = &config->screens[i].when;
		cJSON *widgets = layout_screen(&config->screens[i], size);

		require(condition_truth(when) <= IS_TRUE);
		check_widgets(widgets, size);
		cJSON_Delete(widgets);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct panel_size sizes[] = { { 20, 4 }, { 8, 1 }, { 16, 2 }, { 40, 4 } };
	struct panel_size panel = sizes[size % COUNT(sizes)];
	const char *text = (const char *)data, *split = memchr(text, '\f', size);
	size_t length = split ? (size_t)(split - text) : size;
	char *output = must(split ? strndup(split + 1, size - length - 1) : strdup("42"));
	struct monitor_config *config = monitor_config_parse(text, length, panel);
	struct buffer mistakes = { 0 };

	if (config_file_report(&config->file, "f", &mistakes))
		check_screens(config, output, panel);
	require(is_clean(buffer_text(&mistakes), "\033\r"));
	buffer_free(&mistakes);
	monitor_config_free(config);
	free(output);
	return 0;
}

#include "monitor/check.h"

#include <signal.h>
#include <stdio.h>
#include <uchar.h>

#include "connection/loop.h"
#include "monitor/child.h"
#include "monitor/keys.h"
#include "monitor/layout.h"
#include "monitor/load.h"
#include "monitor/sandbox.h"
#include "monitor/source.h"
#include "picture/picture.h"
#include "util/utf8.h"

struct check {
	struct sources sources;
	int64_t start;
	struct loop loop;
};

static void stop_once_read(void *owner)
{
	struct check *check = owner;
	int64_t longest = sources_longest_wait(&check->sources);

	check->loop.deadline = check->start + longest;
	if (!longest)
		loop_stop(NULL);
}

static void read_values(const struct monitor_config *config, struct link *link)
{
	struct check check = { .start = clock_now(),
			       .loop = { link, &check, .before_sleep = stop_once_read } };

	handle_signal(SIGHUP, loop_stop, NULL);
	children_set_socket(link);
	sources_start(&check.sources, config);
	loop_run(&check.loop);
	sources_stop(&check.sources);
}

/* From 0 to 1. A graph without a maximum is fitted to its one value. */
static double fraction(const cJSON *widget, double value)
{
	double min = json_number(widget, "min"), max = json_number(widget, "max");

	if (!json_member(widget, "max"))
		return value > min;
	return CLAMP((value - min) / (max - min), 0, 1);
}

static void draw_widget(const cJSON *widget, struct buffer *line)
{
	const cJSON *values = json_member(widget, "values"), *value;
	const char *text = json_string(widget, "text");
	int width = (int)json_number(widget, "width");

	if (values) {
		buffer_repeat(line, ' ', width - cJSON_GetArraySize(values));
		cJSON_ArrayForEach(value, values)
			utf8_append(line,
				    U" ▁▂▃▄▅▆▇█"[(int)(8 * fraction(widget, value->valuedouble) +
						       0.5)]);
	} else if (json_member(widget, "value")) {
		int dots = (int)(5 * width * fraction(widget, json_number(widget, "value")) + 0.5);

		for (int cell = 0; cell < width; cell++)
			utf8_append(line, U" ▎▍▋▊█"[CLAMP(dots - 5 * cell, 0, 5)]);
	} else {
		if (equal(json_string(widget, "align"), "right"))
			buffer_repeat(line, ' ', width - count_characters(text));
		buffer_add(line, text);
	}
}

static void pad_to(struct buffer *line, int cells)
{
	buffer_repeat(line, ' ', cells - count_characters(buffer_text(line)));
}

static void add_row(const cJSON *widgets, int row, int cols, struct buffer *out)
{
	struct buffer line = { 0 };
	const cJSON *widget;

	cJSON_ArrayForEach(widget, widgets) {
		if (json_number(widget, "row") == row) {
			pad_to(&line, (int)json_number(widget, "col") - 1);
			draw_widget(widget, &line);
		}
	}
	pad_to(&line, cols);
	buffer_printf(out, "│%s%s\n", line.data,
		      count_characters(line.data) > cols ? "  (scrolls)" : "│");
	buffer_free(&line);
}

static void print_screen(const struct screen *screen, struct panel_size size)
{
	static const char *const remarks[] = {
		[IS_FALSE] = " is not shown now, as its \"when\" is false",
		[IS_UNKNOWN] = " is not shown now, as its \"when\" lacks a value",
		[IS_TRUE] = "",
	};
	cJSON *widgets = layout_screen(screen, size);
	struct buffer box = { 0 };

	printf("[screen %s]%s\n", screen->name, remarks[condition_truth(&screen->when)]);
	add_rule("┌", size.cols, "┐", &box);
	for (int row = 1; row <= size.rows; row++)
		add_row(widgets, row, size.cols, &box);
	add_rule("└", size.cols, "┘", &box);
	fputs(box.data, stdout);
	buffer_free(&box);
	cJSON_Delete(widgets);
}

static void warn_of_unused(const struct value *value)
{
	char *const *given = value->section && !value->used ? value->section->values : NULL;

	if (given && !value->is_read)
		log_warning("no screen uses [value %s], so it is not read", value->name);
	for (int key = VALUE_SCALE; given && value->is_read && key <= VALUE_MAX; key++)
		if (given[key])
			log_warning(
				"the %s of [value %s] does not apply to its fields; move it to a "
				"[value] with from = %s",
				monitor_syntax.keys[key].name, value->name,
				value->dependents->name);
}

static void print_config(const struct monitor_config *config, struct link *link,
			 struct panel_size size)
{
	warn_of_missing_rows(config, size);
	warn_of_sandbox(config);
	for (size_t i = 0; i < config->value_count; i++)
		warn_of_unused(config->values[i]);
	read_values(config, link);
	for (size_t i = 0; i < config->screen_count; i++)
		print_screen(&config->screens[i], size);
	for (size_t i = 0; i < config->action_count; i++)
		printf("[action %s] is %snot run by this check\n", config->actions[i].name,
		       config->actions[i].has_entry || config->actions[i].menu
			       ? "in the main menu, and is "
			       : "");
}

enum status check_monitor(struct client *client)
{
	bool has_daemon = try_call(client, "info", NULL);
	struct panel_size size = has_daemon ? size_from_info(client->result) : ASSUMED_SIZE;
	struct monitor_config *config = load_config(client->options.config, size);

	if (!config)
		return BAD_CONFIG;
	if (!has_daemon)
		printf("lcdd cannot be reached, so this is for a %dx%d panel.\n", size.cols,
		       size.rows);
	print_config(config, &client->link, size);
	monitor_config_free(config);
	return DONE;
}

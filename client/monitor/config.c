#include "monitor/config.h"

#include <math.h>

#include "monitor/keys.h"
#include "monitor/projects.h"
#include "monitor/values.h"

void check_name(struct entries *entries)
{
	if (*entries->name == '_' || entries->name[strspn(entries->name, NAME_CHARACTERS)])
		mistake_at(entries->file, entries->line,
			   "this name may have only A-Z a-z 0-9 _ . : - and no _ at its start");
}

static void check_screen(const struct monitor_config *config, struct entries *entries,
			 const struct screen *screen)
{
	check_name(entries);
	if (!screen->row_count)
		mistake_at(entries->file, entries->line, "[screen %s] is empty; give it a row1",
			   screen->name);
	if (config->screen_count == LIMIT_SCREENS + 1)
		mistake_at(entries->file, entries->line, "there may be %d screens at most",
			   LIMIT_SCREENS);
}

static void check_row(struct entries *entries, const struct row *row, int key)
{
	if (row->has_big && (key == SCREEN_ROW4 || entries->values[key + 1]))
		warning(entries, key,
			"big digits need the row below too, so these stay small; leave that row out");
	for (int i = 0; i < row->count; i++) {
		const struct value *value = row->parts[i].value;

		if (row->parts[i].type == PART_BAR && value && !value->max.value &&
		    isnan(value->max.number))
			warning(entries, key, "the bar is full at 100 bytes; give [value %s] a max",
				value->name);
	}
}

static void read_screen(struct monitor_config *config, struct entries *entries)
{
	struct error error;

	config->screens = must(
		reallocarray(config->screens, config->screen_count + 1, sizeof *config->screens));
	struct screen *screen = &config->screens[config->screen_count++];

	*screen = (struct screen){ .name = must(strdup(entries->name)),
				   .properties = read_screen_properties(entries) };
	for (int row = 0; row < MAX_ROWS; row++) {
		const char *text = entries->values[SCREEN_ROW1 + row];

		while (text && !row_parse(&screen->rows[row], &text, config, &error))
			mistake(entries, SCREEN_ROW1 + row, "%s", error.message);
		if (text)
			screen->row_count = row + 1;
		check_row(entries, &screen->rows[row], SCREEN_ROW1 + row);
	}
	condition_read(&screen->when, config, entries, SCREEN_WHEN);
	check_screen(config, entries, screen);
}

static void read_sections(struct monitor_config *config, struct config_file *file, int section,
			  void (*read_one)(struct monitor_config *, struct entries *))
{
	for (size_t i = 0; i < file->named_count; i++)
		if (file->named[i].section == section)
			read_one(config, &file->named[i]);
}

static void add_default_screens(struct monitor_config *config, struct panel_size size)
{
	struct buffer text = { 0 };
	struct config_file file;

	project_write(&projects[0], size, known_value(config, "temp") || has_cpu_sensor(), &text);
	config_file_parse(&file, &monitor_syntax, text.data, text.length);
	read_sections(config, &file, SECTION_SCREEN, read_screen);
	config->has_default_screens = true;
	config_file_free(&file);
	buffer_free(&text);
}

struct monitor_config *monitor_config_parse(const char *bytes, size_t count, struct panel_size size)
{
	struct monitor_config *config = must(calloc(1, sizeof *config));

	buffer_append(&config->bytes, bytes, count);
	config_file_parse(&config->file, &monitor_syntax, bytes, count);
	read_value_sections(config);
	read_sections(config, &config->file, SECTION_SCREEN, read_screen);
	if (!config->screen_count)
		add_default_screens(config, size);
	read_sections(config, &config->file, SECTION_ACTION, read_action);
	return config;
}

void monitor_config_free(struct monitor_config *config)
{
	if (!config)
		return;
	for (size_t i = 0; i < config->screen_count; i++) {
		struct screen *screen = &config->screens[i];

		for (int row = 0; row < MAX_ROWS; row++)
			row_free(&screen->rows[row]);
		condition_free(&screen->when);
		cJSON_Delete(screen->properties);
		cJSON_Delete(screen->withdrawn);
		free(screen->name);
	}
	for (size_t i = 0; i < config->action_count; i++)
		condition_free(&config->actions[i].when);
	free_values(config);
	free(config->actions);
	free(config->screens);
	config_file_free(&config->file);
	buffer_free(&config->bytes);
	free(config);
}

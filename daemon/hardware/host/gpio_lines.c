#include "hardware/host/gpio_lines.h"

#include <errno.h>
#include <gpiod.h>

#include "hardware/host/access.h"
#include "hardware/host/gpio_request.h"

/* The lines on one chip. */
struct group {
	char path[GPIO_CHIP_SIZE];
	struct gpiod_line_request *request;
	struct gpiod_line_config *as_input, *as_output;
	unsigned offsets[GPIO_LINES_MAX], bits[GPIO_LINES_MAX], mask;
	size_t count;
	bool posts_writes;
};

struct gpio_lines {
	unsigned levels;
	size_t count;
	struct group groups[];
};

static void add_to_group(struct gpio_lines *lines, const struct gpio_place *place, unsigned bit)
{
	struct group *group = lines->groups;

	while (group->count && !equal(group->path, place->path))
		group++;
	if (!group->count) {
		copy_string(group->path, sizeof group->path, place->path);
		group->posts_writes = place->posts_writes;
		lines->count++;
	}
	group->offsets[group->count] = place->offset;
	group->bits[group->count++] = bit;
	group->mask |= bit;
}

static struct gpiod_line_config *configure(const struct group *group,
					   enum gpiod_line_direction direction, unsigned levels)
{
	struct gpiod_line_config *config = must(gpiod_line_config_new());
	struct gpiod_line_settings *settings = must(gpiod_line_settings_new());

	gpiod_line_settings_set_direction(settings, direction);
	for (size_t i = 0; i < group->count; i++) {
		gpiod_line_settings_set_output_value(settings, !!(levels & group->bits[i]));
		gpiod_line_config_add_line_settings(config, &group->offsets[i], 1, settings);
	}
	gpiod_line_settings_free(settings);
	return config;
}

struct gpio_lines *gpio_lines_open(const struct gpio_place *places, size_t count, unsigned levels,
				   struct error *error)
{
	struct gpio_lines *lines = must(calloc(1, sizeof *lines + count * sizeof(struct group)));

	lines->levels = levels;
	for (size_t i = 0; i < count; i++)
		if (*places[i].path)
			add_to_group(lines, &places[i], 1U << i);
	for (size_t i = 0; i < lines->count; i++) {
		struct group *group = &lines->groups[i];

		group->request = gpio_request(group->path,
					      configure(group, GPIOD_LINE_DIRECTION_OUTPUT, levels),
					      0, error);
		if (!group->request) {
			gpio_lines_close(lines);
			return NULL;
		}
	}
	return lines;
}

void gpio_lines_close(struct gpio_lines *lines)
{
	for (size_t i = 0; lines && i < lines->count; i++) {
		gpiod_line_request_release(lines->groups[i].request);
		gpiod_line_config_free(lines->groups[i].as_input);
		gpiod_line_config_free(lines->groups[i].as_output);
	}
	free(lines);
}

/* On a Pi 5 writes queue up behind PCIe. A read cannot overtake them, so it ends after the edge. */
static bool await_writes(const struct group *group)
{
	return !group->posts_writes ||
	       gpiod_line_request_get_value(group->request, group->offsets[0]) !=
		       GPIOD_LINE_VALUE_ERROR;
}

bool gpio_lines_set(struct gpio_lines *lines, unsigned levels, struct error *error)
{
	for (struct group *group = lines->groups; group < lines->groups + lines->count; group++) {
		enum gpiod_line_value values[GPIO_LINES_MAX];

		if (!((levels ^ lines->levels) & group->mask))
			continue;
		for (size_t i = 0; i < group->count; i++)
			values[i] = !!(levels & group->bits[i]);
		if (gpiod_line_request_set_values(group->request, values) < 0 ||
		    !await_writes(group))
			return explain_access(error, group->path, errno);
	}
	lines->levels = levels;
	return true;
}

bool gpio_lines_get(struct gpio_lines *lines, unsigned *levels, struct error *error)
{
	*levels = 0;
	for (struct group *group = lines->groups; group < lines->groups + lines->count; group++) {
		enum gpiod_line_value values[GPIO_LINES_MAX];

		if (gpiod_line_request_get_values(group->request, values) < 0)
			return explain_access(error, group->path, errno);
		for (size_t i = 0; i < group->count; i++)
			*levels |= values[i] == GPIOD_LINE_VALUE_ACTIVE ? group->bits[i] : 0;
	}
	return true;
}

bool gpio_lines_turn(struct gpio_lines *lines, bool input, struct error *error)
{
	for (struct group *group = lines->groups; group < lines->groups + lines->count; group++) {
		if (!group->as_input) {
			group->as_input = configure(group, GPIOD_LINE_DIRECTION_INPUT, 0);
			group->as_output = configure(group, GPIOD_LINE_DIRECTION_OUTPUT, 0);
		}
		if (gpiod_line_request_reconfigure_lines(
			    group->request, input ? group->as_input : group->as_output) < 0 ||
		    !await_writes(group))
			return explain_access(error, group->path, errno);
	}
	lines->levels = 0;
	return true;
}

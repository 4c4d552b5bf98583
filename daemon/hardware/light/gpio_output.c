#include "hardware/host/gpio_lines.h"
#include "hardware/light/output.h"

struct line {
	struct output output;
	struct gpio_lines *lines;
	bool active_low;
};

static struct output *line_open(const struct output_spec *spec, enum channel channel,
				struct level level, struct error *error)
{
	struct gpio_place place = { 0 };

	if (!gpio_find(spec->chip, &spec->name, 1, &place, error))
		return NULL;
	struct gpio_lines *lines = gpio_lines_open(&place, 1, level.lit != spec->active_low, error);

	if (!lines)
		return NULL;
	struct line *line = must(malloc(sizeof *line));

	*line = (struct line){ { &gpio_output }, lines, spec->active_low };
	return &line->output;
}

static bool line_set(struct output *output, struct level level, struct error *error)
{
	struct line *line = CONTAINER_OF(output, struct line, output);

	return gpio_lines_set(line->lines, level.lit != line->active_low, error);
}

static void line_close(struct output *output)
{
	gpio_lines_close(CONTAINER_OF(output, struct line, output)->lines);
}

const struct output_kind gpio_output = { .open = line_open, .set = line_set, .close = line_close };

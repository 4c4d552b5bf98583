#include "hardware/host/gpio_lines.h"
#include "hardware/light/output.h"

struct line {
	struct output output;
	struct gpio_lines *lines;
};

static bool line_open(struct output *output, enum channel channel, uint32_t duty,
		      struct error *error)
{
	struct line *line = CONTAINER_OF(output, struct line, output);
	const struct output_spec *spec = output->spec;
	struct gpio_place place = { 0 };

	if (gpio_find(spec->chip, &spec->name, 1, &place, error))
		line->lines = gpio_lines_open(&place, 1, !duty == spec->active_low, error);
	return line->lines;
}

static bool line_set(struct output *output, uint32_t duty, struct error *error)
{
	struct line *line = CONTAINER_OF(output, struct line, output);

	return gpio_lines_set(line->lines, !duty == output->spec->active_low, error);
}

static void line_close(struct output *output)
{
	gpio_lines_close(CONTAINER_OF(output, struct line, output)->lines);
}

const struct output_kind gpio_output = { sizeof(struct line), line_open, line_set, line_close };

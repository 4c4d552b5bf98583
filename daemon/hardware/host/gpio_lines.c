#include "hardware/host/gpio_lines.h"

#include <errno.h>
#include <gpiod.h>

#include "hardware/host/access.h"

/* The kernel's queue: the bounces of many detents. */
enum { QUEUED_EDGES = 256 };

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
	struct gpiod_edge_event_buffer *edges; /* only of an input with an interrupt */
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

/* How to request a group. Zeroed but for the direction, it is the kernel's default. */
struct mode {
	enum gpiod_line_direction direction;
	unsigned levels;
	enum gpiod_line_bias bias;
	bool has_edges;
};

static struct gpiod_line_config *configure(const struct group *group, struct mode mode)
{
	struct gpiod_line_config *config = must(gpiod_line_config_new());
	struct gpiod_line_settings *settings = must(gpiod_line_settings_new());

	gpiod_line_settings_set_direction(settings, mode.direction);
	if (mode.bias)
		gpiod_line_settings_set_bias(settings, mode.bias);
	if (mode.has_edges)
		gpiod_line_settings_set_edge_detection(settings, GPIOD_LINE_EDGE_BOTH);
	for (size_t i = 0; i < group->count; i++) {
		gpiod_line_settings_set_output_value(settings, !!(mode.levels & group->bits[i]));
		gpiod_line_config_add_line_settings(config, &group->offsets[i], 1, settings);
	}
	gpiod_line_settings_free(settings);
	return config;
}

/* The kernel does not say which line is busy. */
static void name_holder(struct gpiod_chip *chip, const struct group *group, struct error *error)
{
	for (size_t i = 0; i < group->count; i++) {
		struct gpiod_line_info *info = gpiod_chip_get_line_info(chip, group->offsets[i]);

		if (info && gpiod_line_info_is_used(info)) {
			const char *name = gpiod_line_info_get_name(info);
			const char *holder = gpiod_line_info_get_consumer(info);

			error_set(
				error, ERROR_OFFLINE,
				"%s (line %u of %s) is held by %s; stop that, or use another line",
				name ? name : "a line", group->offsets[i], group->path,
				holder ? holder : "the kernel");
		}
		gpiod_line_info_free(info);
	}
}

static bool request_group(struct group *group, struct mode mode, struct error *error)
{
	struct gpiod_line_config *config = configure(group, mode);
	struct gpiod_request_config *options = must(gpiod_request_config_new());

	gpiod_request_config_set_consumer(options, "lcdd");
	gpiod_request_config_set_event_buffer_size(options, mode.has_edges ? QUEUED_EDGES : 0);
	struct gpiod_chip *chip = gpiod_chip_open(group->path);

	group->request = chip ? gpiod_chip_request_lines(chip, options, config) : NULL;
	int cause = errno;

	if (!group->request)
		explain_access(error, group->path, cause);
	if (!group->request && chip && cause == EBUSY)
		name_holder(chip, group, error);
	gpiod_chip_close(chip);
	gpiod_request_config_free(options);
	gpiod_line_config_free(config);
	return group->request;
}

static struct gpio_lines *open_lines(const struct gpio_place *places, size_t count,
				     struct mode mode, struct error *error)
{
	struct gpio_lines *lines = must(calloc(1, sizeof *lines + count * sizeof(struct group)));

	lines->levels = mode.levels;
	for (size_t i = 0; i < count; i++)
		if (*places[i].path)
			add_to_group(lines, &places[i], 1U << i);
	for (size_t i = 0; i < lines->count; i++) {
		if (!request_group(&lines->groups[i], mode, error)) {
			gpio_lines_close(lines);
			return NULL;
		}
	}
	return lines;
}

struct gpio_lines *gpio_lines_open(const struct gpio_place *places, size_t count, unsigned levels,
				   struct error *error)
{
	return open_lines(places, count, (struct mode){ GPIOD_LINE_DIRECTION_OUTPUT, levels },
			  error);
}

struct gpio_lines *gpio_input_open(const struct gpio_place *place, bool pull_up,
				   struct error *error)
{
	struct mode mode = { GPIOD_LINE_DIRECTION_INPUT, .has_edges = true,
			     .bias = pull_up ? GPIOD_LINE_BIAS_PULL_UP
					     : GPIOD_LINE_BIAS_PULL_DOWN };
	struct gpio_lines *input = open_lines(place, 1, mode, error);

	if (input)
		input->edges = must(gpiod_edge_event_buffer_new(GPIO_EDGES_PER_READ));
	mode.has_edges = false;
	return input ? input : open_lines(place, 1, mode, error);
}

void gpio_lines_close(struct gpio_lines *lines)
{
	for (size_t i = 0; lines && i < lines->count; i++) {
		gpiod_line_request_release(lines->groups[i].request);
		gpiod_line_config_free(lines->groups[i].as_input);
		gpiod_line_config_free(lines->groups[i].as_output);
	}
	if (lines)
		gpiod_edge_event_buffer_free(lines->edges);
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
			group->as_input =
				configure(group, (struct mode){ GPIOD_LINE_DIRECTION_INPUT });
			group->as_output =
				configure(group, (struct mode){ GPIOD_LINE_DIRECTION_OUTPUT });
		}
		if (gpiod_line_request_reconfigure_lines(
			    group->request, input ? group->as_input : group->as_output) < 0 ||
		    !await_writes(group))
			return explain_access(error, group->path, errno);
	}
	lines->levels = 0;
	return true;
}

int gpio_input_fd(const struct gpio_lines *input)
{
	return input->edges ? gpiod_line_request_get_fd(input->groups->request) : -1;
}

int gpio_input_read(struct gpio_lines *input, struct gpio_edge edges[GPIO_EDGES_PER_READ],
		    struct error *error)
{
	int count = gpiod_line_request_wait_edge_events(input->groups->request, 0);

	if (count > 0)
		count = gpiod_line_request_read_edge_events(input->groups->request, input->edges,
							    GPIO_EDGES_PER_READ);
	if (count < 0)
		explain_access(error, input->groups->path, errno);
	for (int i = 0; i < count; i++) {
		struct gpiod_edge_event *event =
			gpiod_edge_event_buffer_get_event(input->edges, (unsigned long)i);

		edges[i] = (struct gpio_edge){
			(int64_t)gpiod_edge_event_get_timestamp_ns(event),
			gpiod_edge_event_get_event_type(event) == GPIOD_EDGE_EVENT_RISING_EDGE,
		};
	}
	return count;
}

#include "hardware/host/gpio_input.h"

#include <errno.h>
#include <gpiod.h>

#include "hardware/host/access.h"
#include "hardware/host/gpio_request.h"

/* The kernel's queue: the bounces of many detents. */
enum { QUEUED_EDGES = 256 };

struct gpio_input {
	struct gpio_place place;
	struct gpiod_line_request *request;
	struct gpiod_edge_event_buffer *buffer; /* NULL without an interrupt */
};

static struct gpiod_line_request *request(const struct gpio_place *place, bool pull_up,
					  enum gpiod_line_edge edge, struct error *error)
{
	struct gpiod_line_config *config = must(gpiod_line_config_new());
	struct gpiod_line_settings *settings = must(gpiod_line_settings_new());

	gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_INPUT);
	gpiod_line_settings_set_bias(settings,
				     pull_up ? GPIOD_LINE_BIAS_PULL_UP : GPIOD_LINE_BIAS_PULL_DOWN);
	gpiod_line_settings_set_edge_detection(settings, edge);
	gpiod_line_config_add_line_settings(config, &place->offset, 1, settings);
	gpiod_line_settings_free(settings);
	return gpio_request(place->path, config, QUEUED_EDGES, error);
}

struct gpio_input *gpio_input_open(const struct gpio_place *place, bool pull_up,
				   struct error *error)
{
	struct gpio_input input = { *place, request(place, pull_up, GPIOD_LINE_EDGE_BOTH, error) };

	if (input.request)
		input.buffer = must(gpiod_edge_event_buffer_new(GPIO_EDGES_PER_READ));
	else if (errno != EBUSY)
		input.request = request(place, pull_up, GPIOD_LINE_EDGE_NONE, error);
	return input.request ? memcpy(must(malloc(sizeof input)), &input, sizeof input) : NULL;
}

void gpio_input_close(struct gpio_input *input)
{
	if (!input)
		return;
	gpiod_edge_event_buffer_free(input->buffer);
	gpiod_line_request_release(input->request);
	free(input);
}

int gpio_input_fd(const struct gpio_input *input)
{
	return input->buffer ? gpiod_line_request_get_fd(input->request) : -1;
}

bool gpio_input_get(struct gpio_input *input, bool *high, struct error *error)
{
	enum gpiod_line_value value =
		gpiod_line_request_get_value(input->request, input->place.offset);

	*high = value == GPIOD_LINE_VALUE_ACTIVE;
	return value != GPIOD_LINE_VALUE_ERROR || explain_access(error, input->place.path, errno);
}

int gpio_input_read(struct gpio_input *input, struct gpio_edge edges[GPIO_EDGES_PER_READ],
		    struct error *error)
{
	int count = gpiod_line_request_wait_edge_events(input->request, 0);

	if (count > 0)
		count = gpiod_line_request_read_edge_events(input->request, input->buffer,
							    GPIO_EDGES_PER_READ);
	if (count < 0)
		explain_access(error, input->place.path, errno);
	for (int i = 0; i < count; i++) {
		struct gpiod_edge_event *event =
			gpiod_edge_event_buffer_get_event(input->buffer, (unsigned long)i);

		edges[i] = (struct gpio_edge){
			(int64_t)gpiod_edge_event_get_timestamp_ns(event),
			gpiod_edge_event_get_event_type(event) == GPIOD_EDGE_EVENT_RISING_EDGE,
		};
	}
	return count;
}

#include "hardware/host/gpio_request.h"

#include <errno.h>

#include "hardware/host/access.h"

enum { MOST_LINES = 64 };

/* The kernel does not say which line is busy. */
static void name_holder(struct gpiod_chip *chip, struct gpiod_line_config *config, const char *path,
			struct error *error)
{
	unsigned offsets[MOST_LINES];
	size_t count = gpiod_line_config_get_configured_offsets(config, offsets, MOST_LINES);

	for (size_t i = 0; i < count; i++) {
		struct gpiod_line_info *info = gpiod_chip_get_line_info(chip, offsets[i]);

		if (info && gpiod_line_info_is_used(info)) {
			const char *name = gpiod_line_info_get_name(info);
			const char *holder = gpiod_line_info_get_consumer(info);

			error_set(
				error, ERROR_OFFLINE,
				"%s (line %u of %s) is held by %s; stop that, or use another line",
				name ? name : "a line", offsets[i], path,
				holder ? holder : "the kernel");
		}
		gpiod_line_info_free(info);
	}
}

struct gpiod_line_request *gpio_request(const char *path, struct gpiod_line_config *config,
					size_t queued_edges, struct error *error)
{
	struct gpiod_request_config *options = must(gpiod_request_config_new());

	gpiod_request_config_set_consumer(options, "lcdd");
	gpiod_request_config_set_event_buffer_size(options, queued_edges);
	struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpiod_line_request *request =
		chip ? gpiod_chip_request_lines(chip, options, config) : NULL;
	int cause = errno;

	if (!request)
		explain_access(error, path, cause);
	if (!request && chip && cause == EBUSY)
		name_holder(chip, config, path, error);
	gpiod_chip_close(chip);
	gpiod_request_config_free(options);
	gpiod_line_config_free(config);
	errno = cause;
	return request;
}

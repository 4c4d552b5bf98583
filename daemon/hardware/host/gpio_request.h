#pragma once

#include <gpiod.h>

#include "util/error.h"

/*
 * Requests lines in lcdd's name, and frees `config`. After a failure errno is the kernel's, and
 * `error` names whoever holds a line. `queued_edges` may be 0 for the default.
 */
struct gpiod_line_request *gpio_request(const char *path, struct gpiod_line_config *config,
					size_t queued_edges, struct error *error);

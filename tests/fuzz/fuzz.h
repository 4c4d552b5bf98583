#pragma once

#include <stddef.h>
#include <stdint.h>

#include "display/display.h"
#include "server/net/connection.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A new display, of a model that `size` picks. */
struct display *fuzz_start(size_t size);
void fuzz_stop(struct display *display);

/* Sends the data as a client, and returns all that came back until the connection closed. */
struct buffer fuzz_converse(struct display *display, const struct protocol *protocol, void *service,
			    const uint8_t *data, size_t size);

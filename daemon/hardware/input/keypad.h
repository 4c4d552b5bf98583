/* The buttons and the knob on their lines. Every call may wait for a device. */
#pragma once

#include <poll.h>

#include "hardware/input/settings.h"
#include "hardware/input/switches.h"

struct keypad;

/* It opens nothing yet. */
struct keypad *keypad_new(const struct input_settings *settings, struct key_sink *sink);
void keypad_free(struct keypad *keypad);

/*
 * Opens what is due to be opened, and reads what has happened. Returns when to call it again,
 * unless one of `watched` becomes readable before.
 */
int64_t keypad_run(struct keypad *keypad, struct pollfd watched[INPUT_KEYS]);

/* Why some keys do not work, or "". */
const char *keypad_failure(const struct keypad *keypad);

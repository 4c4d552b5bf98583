#pragma once

#include <stdint.h>

/* Spins if the deadline is near, as a sleep would overshoot it by more than it lasts. */
void wait_until(int64_t deadline);

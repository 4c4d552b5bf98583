#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Spins if the deadline is near, as a sleep would overshoot it by more than it lasts. */
void wait_until(int64_t deadline);

/* Has this thread sleep through short waits too, which spares the processor and ends them late. */
void wait_prefer_sleep(bool prefer);

/* Emulated controllers on the pins of a parallel bus, in a time of their own: no wait is real. */
#pragma once

#include "hardware/bus/emulator.h"
#include "hardware/bus/parallel.h"

struct simulator {
	struct parallel parallel;
	struct emulator controllers[MAX_CONTROLLERS];
};

/* The part of --setup that finds a panel on USB, or on the serial port of the old config. */
#pragma once

#include "tools/setup/setup.h"

/* Offers each such panel in turn, and writes to a port only once it is chosen. */
bool find_on_serial(struct setup *setup);

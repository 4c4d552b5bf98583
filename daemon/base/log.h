#pragma once

#include <syslog.h>

#include "util/basics.h"

/* Writes one line to standard error, with its priority if that is the journal. */
void log_line(int priority, const char *format, ...) PRINTF_LIKE(2, 3);

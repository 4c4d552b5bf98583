#pragma once

#include <syslog.h>

#include "base/text.h"

/* Writes one line to standard error, with its priority if that is the journal. */
void log_text(int priority, const char *line);
#define log_line(priority, ...) log_text(priority, text_of(__VA_ARGS__).text)

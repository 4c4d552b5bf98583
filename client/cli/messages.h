/* What lcdctl says on standard error, a line at a time, and the status that it ends with. */
#pragma once

#include "util/basics.h"

enum status {
	DONE,
	REFUSED,
	WRONG_USAGE,
	UNREACHABLE,
	OFFLINE,
	DECLINED,	 /* a question was answered with no, left, or timed out */
	BAD_CONFIG = 78, /* EX_CONFIG of sysexits.h */
};

void log_notice(const char *format, ...) PRINTF_LIKE(1, 2);

#define log_warning(...) log_notice("warning: " __VA_ARGS__)

/* Gives the reason for a failure, and yields its status. */
#define complain(result, ...) (log_notice(__VA_ARGS__), (enum status)(result))

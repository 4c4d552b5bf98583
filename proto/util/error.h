/* Functions that can fail return false or NULL, and describe the cause in a struct error. */
#pragma once

#include <stdarg.h>
#include <stdbool.h>

#include "protocol.h"
#include "util/basics.h"

enum { ERROR_MESSAGE_SIZE = 400 };

struct error {
	enum error_code code;
	char message[ERROR_MESSAGE_SIZE]; /* one line of UTF-8, safe for a log or a terminal */
};

void error_set(struct error *error, enum error_code code, const char *format, ...)
	PRINTF_LIKE(3, 4);

/* Puts the place of the error before its message. */
void error_prefix(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds to the end of its message. */
#define error_append(error, format, ...) \
	error_set( \
		error, (error)->code, "%s" format, (struct error[]) { *(error) } -> message, \
		__VA_ARGS__)

/* Both are false, for `return fail(...)`; as macros, so that analysers know it too. */
#define fail(error, code, ...) (error_set(error, code, __VA_ARGS__), false)
#define refuse(error, ...) fail(error, ERROR_PARAMETER, __VA_ARGS__)

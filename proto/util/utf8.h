/* From bytes as people save or send them to valid UTF-8. */
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>

#include "util/buffer.h"

void utf8_append(struct buffer *out, uint32_t character);

/* Takes one character off `*text`, which must not be at its NUL. A stray byte is Windows-1252. */
uint32_t utf8_next(const char **text);

bool is_ascii(const char *text);
bool utf8_is_valid(const char *text);

#define NOT_UTF8_WARNING "the text is not UTF-8, and was read as Windows-1252"

/* Appends `text`, reading the bytes that are not UTF-8 as Windows-1252. */
void utf8_append_repaired(struct buffer *out, const char *text);

/* Formats a line for a log or a terminal. Control characters and stray bytes become "?". */
void format_printable(char *text, size_t size, const char *format, va_list arguments)
	PRINTF_LIKE(3, 0);

/* Turns a stream that may be UTF-16 into one that is not. A zeroed decoder is a new one. */
struct decoder {
	enum { ENCODING_UNKNOWN, ENCODING_BYTES, ENCODING_UTF16_LE, ENCODING_UTF16_BE } encoding;
	uint8_t held[2];
	size_t held_count;
	uint32_t high_surrogate;
};

/* Appends the next bytes of the stream, without any NUL. A `count` of 0 ends it. */
void decoder_feed(struct decoder *decoder, const char *bytes, size_t count, struct buffer *out);

/* The same for a whole stream at once. The caller frees the result, whose `data` is never NULL. */
struct buffer decode_whole(const char *bytes, size_t count);

const char *skip_byte_order_mark(const char *text);

/* Growing bytes. A zeroed buffer is an empty one. */
#pragma once

#include <stddef.h>

#include "util/basics.h"

struct buffer {
	char *data; /* NULL, or followed by a NUL */
	size_t length, capacity;
};

/* Makes room for `count` more bytes, and returns where they go. */
char *buffer_reserve(struct buffer *buffer, size_t count);
void buffer_append(struct buffer *buffer, const void *bytes, size_t count);
void buffer_repeat(struct buffer *buffer, char byte, int count);
void buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_truncate(struct buffer *buffer, size_t length);
void buffer_consume(struct buffer *buffer, size_t count);
/* Empties the buffer, and keeps its memory only if that is little. */
void buffer_clear(struct buffer *buffer);
void buffer_free(struct buffer *buffer);

static inline void buffer_add(struct buffer *buffer, const char *text)
{
	buffer_append(buffer, text, strlen(text));
}

static inline void buffer_add_byte(struct buffer *buffer, char byte)
{
	if (buffer->length + 1 >= buffer->capacity)
		buffer_reserve(buffer, 1);
	buffer->data[buffer->length++] = byte;
	buffer->data[buffer->length] = '\0';
}

static inline const char *buffer_text(const struct buffer *buffer)
{
	return buffer->data ? buffer->data : "";
}

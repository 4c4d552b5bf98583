#include "util/buffer.h"

#include <stdarg.h>
#include <stdio.h>

enum { SMALL_CAPACITY = 256 };

char *buffer_reserve(struct buffer *buffer, size_t count)
{
	size_t needed = buffer->length + count + 1;

	if (!buffer->data || needed > buffer->capacity) {
		buffer->capacity = MAX(MAX(needed, buffer->capacity * 3 / 2), SMALL_CAPACITY);
		buffer->data = must(realloc(buffer->data, buffer->capacity));
		buffer->data[buffer->length] = '\0';
	}
	return buffer->data + buffer->length;
}

void buffer_append(struct buffer *buffer, const void *bytes, size_t count)
{
	if (count == 0)
		return;
	memcpy(buffer_reserve(buffer, count), bytes, count);
	buffer_truncate(buffer, buffer->length + count);
}

void buffer_repeat(struct buffer *buffer, char byte, int count)
{
	while (count-- > 0)
		buffer_add_byte(buffer, byte);
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
	va_list arguments;
	char *text = NULL;

	va_start(arguments, format);
	int length = vasprintf(&text, format, arguments);
	va_end(arguments);
	buffer_append(buffer, must(length < 0 ? NULL : text), (size_t)length);
	free(text);
}

void buffer_truncate(struct buffer *buffer, size_t length)
{
	buffer->length = length;
	if (buffer->data)
		buffer->data[length] = '\0';
}

void buffer_consume(struct buffer *buffer, size_t count)
{
	if (count >= buffer->length) {
		buffer_clear(buffer);
		return;
	}
	memmove(buffer->data, buffer->data + count, buffer->length - count);
	buffer_truncate(buffer, buffer->length - count);
}

void buffer_clear(struct buffer *buffer)
{
	if (buffer->capacity > SMALL_CAPACITY)
		buffer_free(buffer);
	else
		buffer_truncate(buffer, 0);
}

void buffer_free(struct buffer *buffer)
{
	free(buffer->data);
	*buffer = (struct buffer){ 0 };
}

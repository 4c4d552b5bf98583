#include "util/utf8.h"

#include <stdio.h>
#include <uchar.h>
#include <utf8proc.h>

enum { REPLACEMENT = 0xfffd, HIGH_SURROGATE = 0xd800, LOW_SURROGATE = 0xdc00 };
enum { ZERO_WIDTH_JOINER = 0x200d };

/* Elsewhere Windows-1252 is Latin-1. */
static const char16_t windows_0x80[] = u"€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";

void utf8_append(struct buffer *out, uint32_t character)
{
	utf8proc_uint8_t bytes[4];

	buffer_append(out, bytes, (size_t)utf8proc_encode_char((int32_t)character, bytes));
}

/* The length of the character at `text`, or 0 if there is a stray byte. */
static size_t decode(const char *text, uint32_t *character)
{
	utf8proc_int32_t decoded;
	utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)text,
						   (utf8proc_ssize_t)strnlen(text, 4), &decoded);

	*character = (uint32_t)decoded;
	return length > 0 ? (size_t)length : 0;
}

uint32_t utf8_next(const char **text)
{
	uint8_t byte = (uint8_t)(*text)[0];
	uint32_t character;
	size_t length = byte < 0x80 ? 0 : decode(*text, &character);

	*text += MAX(length, 1);
	if (length)
		return character;
	return byte >= 0x80 && byte < 0xa0 ? windows_0x80[byte - 0x80] : byte;
}

bool is_ascii(const char *text)
{
	while (*text && (uint8_t)*text < 0x80)
		text++;
	return !*text;
}

bool utf8_is_valid(const char *text)
{
	uint32_t character;

	for (size_t length; *text; text += length) {
		length = (uint8_t)*text < 0x80 ? 1 : decode(text, &character);
		if (!length)
			return false;
	}
	return true;
}

void utf8_append_repaired(struct buffer *out, const char *text)
{
	while (*text)
		utf8_append(out, utf8_next(&text));
}

static bool is_printable(uint32_t character)
{
	utf8proc_category_t category = utf8proc_category((int32_t)character);

	if (character == ZERO_WIDTH_JOINER) /* which holds an emoji together */
		return true;
	return category != UTF8PROC_CATEGORY_CC && category != UTF8PROC_CATEGORY_CF &&
	       category != UTF8PROC_CATEGORY_ZL && category != UTF8PROC_CATEGORY_ZP;
}

void format_printable(char *text, size_t size, const char *format, va_list arguments)
{
	char *out = text;

	vsnprintf(text, size, format, arguments);
	while (*text) {
		uint32_t character;
		size_t length = decode(text, &character);

		if (length && is_printable(character))
			out = (char *)memmove(out, text, length) + length;
		else
			*out++ = '?';
		text += MAX(length, 1);
	}
	*out = '\0';
}

static void add_bytes(const uint8_t *bytes, size_t count, struct buffer *out)
{
	for (size_t i = 0; i < count; i++)
		if (bytes[i])
			buffer_add_byte(out, (char)bytes[i]);
}

static void add_utf16(struct decoder *decoder, uint32_t unit, struct buffer *out)
{
	uint32_t high = decoder->high_surrogate;

	decoder->high_surrogate = 0;
	if ((unit & 0xfc00) == HIGH_SURROGATE)
		decoder->high_surrogate = unit;
	else if ((unit & 0xfc00) == LOW_SURROGATE)
		utf8_append(out,
			    high ? 0x10000 + ((high & 0x3ff) << 10 | (unit & 0x3ff)) : REPLACEMENT);
	else if (unit)
		utf8_append(out, unit);
}

static void detect_byte_order_mark(struct decoder *decoder)
{
	uint8_t first = decoder->held[0], second = decoder->held[1];

	if (first == 0xff && second == 0xfe)
		decoder->encoding = ENCODING_UTF16_LE;
	else if (first == 0xfe && second == 0xff)
		decoder->encoding = ENCODING_UTF16_BE;
	else
		decoder->encoding = ENCODING_BYTES;
}

/* UTF-16 without a byte order mark is recognised if it begins with two ASCII characters. */
static void detect_zero_halves(struct decoder *decoder, const char *bytes)
{
	if (bytes[0] && !bytes[1] && bytes[2] && !bytes[3])
		decoder->encoding = ENCODING_UTF16_LE;
	else if (!bytes[0] && bytes[1] && !bytes[2] && bytes[3])
		decoder->encoding = ENCODING_UTF16_BE;
}

static void decode_held_pair(struct decoder *decoder, struct buffer *out)
{
	const uint8_t *held = decoder->held;

	if (decoder->encoding == ENCODING_UNKNOWN)
		detect_byte_order_mark(decoder);
	if (decoder->encoding == ENCODING_BYTES)
		add_bytes(held, 2, out);
	else if (decoder->encoding == ENCODING_UTF16_LE)
		add_utf16(decoder, (uint32_t)(held[1] << 8 | held[0]), out);
	else
		add_utf16(decoder, (uint32_t)(held[0] << 8 | held[1]), out);
	decoder->held_count = 0;
}

void decoder_feed(struct decoder *decoder, const char *bytes, size_t count, struct buffer *out)
{
	size_t used = 0;

	if (count >= 4 && decoder->encoding == ENCODING_UNKNOWN && !decoder->held_count)
		detect_zero_halves(decoder, bytes);
	/* A lone byte that begins no byte order mark is not held back for a second one. */
	if (count == 1 && decoder->encoding == ENCODING_UNKNOWN && !decoder->held_count &&
	    (uint8_t)*bytes < 0xfe)
		decoder->encoding = ENCODING_BYTES;
	if (count == 0 && decoder->encoding == ENCODING_UNKNOWN)
		add_bytes(decoder->held, decoder->held_count, out);
	while (used < count && decoder->encoding != ENCODING_BYTES) {
		decoder->held[decoder->held_count++] = (uint8_t)bytes[used++];
		if (decoder->held_count == 2)
			decode_held_pair(decoder, out);
	}
	add_bytes((const uint8_t *)bytes + used, count - used, out);
}

struct buffer decode_whole(const char *bytes, size_t count)
{
	struct buffer text = { 0 };
	struct decoder decoder = { 0 };

	buffer_reserve(&text, count);
	if (count)
		decoder_feed(&decoder, bytes, count, &text);
	decoder_feed(&decoder, "", 0, &text);
	return text;
}

const char *skip_byte_order_mark(const char *text)
{
	return starts_with(text, "\xef\xbb\xbf") ? text + 3 : text;
}

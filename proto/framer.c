#include "framer.h"

#include <ctype.h>

#include "util/utf8.h"

enum { EXCERPT_SIZE = 32 };

/* What became of one byte. */
enum step { TAKEN, COMPLETED, REFUSED, REFUSED_AND_KEPT };

static bool is_one_of(char byte, const char *set)
{
	return byte && strchr(set, byte);
}

static bool is_blank(char byte)
{
	return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n';
}

static void drop_line(struct framer *framer)
{
	buffer_clear(&framer->message);
	framer->state = FRAMER_DROPPING_LINE;
	framer->after_error = true;
}

/* Cuts the message down to the end of its last line. */
static const char *excerpt(struct buffer *message)
{
	const char *text = buffer_text(message);
	size_t end = message->length;

	while (end && is_blank(text[end - 1]))
		end--;
	size_t start = end;

	while (start && end - start < EXCERPT_SIZE && text[start - 1] != '\n')
		start--;
	while (start < end && (is_blank(text[start]) || (text[start] & 0xc0) == 0x80))
		start++;
	buffer_truncate(message, end);
	return text + start;
}

static enum step broken(struct framer *framer, struct error *error, const char *cause)
{
	error_set(error, ERROR_PARSE, "broken JSON at the end of '%s': %s",
		  excerpt(&framer->message), cause);
	framer->spans_lines |= !framer->line_has_text;
	drop_line(framer);
	return REFUSED;
}

/* The byte opens the next message, so the present one lacked its end. */
static enum step cut_short(struct framer *framer, struct error *error)
{
	buffer_truncate(&framer->message, framer->message.length - 1);
	broken(framer, error, "a closing brace or bracket is missing");
	framer->state = FRAMER_BETWEEN;
	framer->after_error = false;
	return REFUSED_AND_KEPT;
}

static enum step unexpected(struct framer *framer, char byte, struct error *error)
{
	static const char *const wanted[] = {
		[EXPECT_VALUE] = "a value is due; text goes in double quotes",
		[EXPECT_KEY] = "a name in double quotes is due, and no comma after the last",
		[EXPECT_COLON] = "a colon is due",
		[EXPECT_COMMA] = "a comma or the matching closer is due",
	};
	bool opens_line =
		!framer->past_first_column || (!framer->line_has_text && !framer->spans_lines);

	if (is_one_of(byte, "{[") && opens_line)
		return cut_short(framer, error);
	return broken(framer, error, wanted[framer->expect]);
}

static enum step open_container(struct framer *framer, char byte, struct error *error)
{
	bool batch_member = framer->depth == 1 && framer->closers[0] == ']';

	if (byte == '{' && !framer->past_first_column && framer->depth > 0 && !batch_member)
		return cut_short(framer, error);
	if (framer->depth == LIMIT_NESTING) {
		error_set(error, ERROR_LIMIT, "a message may nest %d deep at most", LIMIT_NESTING);
		drop_line(framer);
		return REFUSED;
	}
	framer->closers[framer->depth++] = byte == '{' ? '}' : ']';
	framer->expect = byte == '{' ? EXPECT_KEY : EXPECT_VALUE;
	framer->just_opened = true;
	return TAKEN;
}

static bool is_literal_byte(char byte)
{
	return isalnum((unsigned char)byte) || is_one_of(byte, "+-.");
}

static enum step start_value(struct framer *framer, char byte, struct error *error)
{
	if (byte == '{' || byte == '[')
		return open_container(framer, byte, error);
	if (byte != '"' && !is_literal_byte(byte))
		return unexpected(framer, byte, error);
	framer->state = byte == '"' ? FRAMER_STRING : FRAMER_LITERAL;
	framer->literal_start = framer->message.length - 1;
	framer->expect = EXPECT_COMMA;
	return TAKEN;
}

static enum step read_token(struct framer *framer, char byte, struct error *error)
{
	if (is_blank(byte))
		return TAKEN;
	char closer = framer->closers[framer->depth - 1];
	bool may_close = framer->just_opened || framer->expect == EXPECT_COMMA;

	framer->just_opened = false;
	if (byte == closer && may_close) {
		framer->expect = EXPECT_COMMA;
		return --framer->depth ? TAKEN : COMPLETED;
	}
	if (framer->expect == EXPECT_VALUE)
		return start_value(framer, byte, error);
	if (framer->expect == EXPECT_KEY && byte == '"') {
		framer->state = FRAMER_STRING;
		framer->expect = EXPECT_COLON;
	} else if (framer->expect == EXPECT_COLON && byte == ':') {
		framer->expect = EXPECT_VALUE;
	} else if (framer->expect == EXPECT_COMMA && byte == ',') {
		framer->expect = closer == '}' ? EXPECT_KEY : EXPECT_VALUE;
	} else {
		return unexpected(framer, byte, error);
	}
	return TAKEN;
}

static bool is_literal(const char *text, size_t length)
{
	static const char words[][6] = { "true", "false", "null" };
	char *end;

	for (size_t i = 0; i < COUNT(words); i++)
		if (length == strlen(words[i]) && starts_with(text, words[i]))
			return true;
	if (is_one_of(*text, "+.") || strspn(text, "0123456789+-.eE") != length)
		return false;
	if (strspn(text, "0123456789") == length)
		return true;
	(void)strtod(text, &end);
	return end == text + length;
}

static enum step read_literal(struct framer *framer, char byte, struct error *error)
{
	if (is_literal_byte(byte))
		return TAKEN;
	if (!is_literal(framer->message.data + framer->literal_start,
			framer->message.length - 1 - framer->literal_start))
		return broken(framer, error,
			      "that is no number, true, false or null; text goes in double quotes");
	framer->state = FRAMER_TOKENS;
	return read_token(framer, byte, error);
}

static enum step read_string(struct framer *framer, char byte, struct error *error)
{
	if (byte == '\n')
		return broken(framer, error,
			      "the line ends inside a string; close the quote, or write \\n");
	if (byte == '"')
		framer->state = FRAMER_TOKENS;
	else if (byte == '\\')
		framer->state = FRAMER_ESCAPE;
	return TAKEN;
}

static enum step read_escape(struct framer *framer, char byte, struct error *error)
{
	if (!is_one_of(byte, "\"\\/bfnrtu"))
		return broken(framer, error, "no such escape; write a backslash as \\\\");
	framer->state = byte == 'u' ? FRAMER_HEX_ESCAPE : FRAMER_STRING;
	framer->hex_digits = 0;
	return TAKEN;
}

static enum step read_hex_escape(struct framer *framer, char byte, struct error *error)
{
	if (!isxdigit((unsigned char)byte))
		return broken(framer, error, "\\u takes four hexadecimal digits");
	if (++framer->hex_digits == 4)
		framer->state = FRAMER_STRING;
	return TAKEN;
}

/* Whether a line that opens no message is more of the broken one, which has had its error. */
static bool continues_broken_message(struct framer *framer)
{
	const char *line = buffer_text(&framer->message);
	size_t length = framer->message.length;

	while (length > 1 && is_blank(line[length - 1]))
		length--;
	bool continues = framer->after_error &&
			 (framer->stray_is_indented || is_one_of(line[length - 1], "{}[],"));

	framer->after_error = continues && (framer->stray_is_indented || !is_one_of(*line, "}]"));
	return continues;
}

/* The parser tells whether such a line is broken JSON, or JSON but no request. */
static enum step read_stray(struct framer *framer, char byte)
{
	if (byte != '\n')
		return TAKEN;
	framer->state = FRAMER_BETWEEN;
	return continues_broken_message(framer) ? TAKEN : COMPLETED;
}

static enum step start_message(struct framer *framer, char byte, struct error *error)
{
	bool inside_broken =
		framer->after_error && framer->spans_lines && framer->past_first_column;

	if ((unsigned char)byte <= ' ' || is_one_of(byte, "\xef\xbb\xbf"))
		return TAKEN;
	buffer_clear(&framer->message);
	buffer_add_byte(&framer->message, byte);
	if (inside_broken || (byte != '{' && byte != '[')) {
		framer->state = FRAMER_STRAY_LINE;
		framer->stray_is_indented = framer->past_first_column;
		return TAKEN;
	}
	framer->state = FRAMER_TOKENS;
	framer->depth = 0;
	framer->after_error = framer->spans_lines = false;
	return open_container(framer, byte, error);
}

static enum step read_byte(struct framer *framer, char byte, struct error *error)
{
	if (framer->state == FRAMER_BETWEEN)
		return start_message(framer, byte, error);
	if (framer->state == FRAMER_DROPPING_LINE)
		return TAKEN;
	if (framer->message.length == LIMIT_MESSAGE) {
		error_set(error, ERROR_LIMIT, "a message may have %d bytes at most", LIMIT_MESSAGE);
		drop_line(framer);
		return REFUSED;
	}
	/* A NUL would end the message early. Another control character means the same to a text. */
	buffer_add_byte(&framer->message, (char)(byte ? byte : 1));
	switch (framer->state) {
	case FRAMER_STRING:
		return read_string(framer, byte, error);
	case FRAMER_TOKENS:
		return read_token(framer, byte, error);
	case FRAMER_LITERAL:
		return read_literal(framer, byte, error);
	case FRAMER_ESCAPE:
		return read_escape(framer, byte, error);
	case FRAMER_HEX_ESCAPE:
		return read_hex_escape(framer, byte, error);
	default:
		return read_stray(framer, byte);
	}
}

static void track_line(struct framer *framer, char byte)
{
	framer->past_first_column = byte != '\n';
	if (byte == '\n') {
		framer->line_has_text = false;
		if (framer->state == FRAMER_DROPPING_LINE)
			framer->state = FRAMER_BETWEEN;
	} else if (!framer->line_has_text && !is_blank(byte)) {
		framer->line_has_text = true;
		framer->spans_lines |= framer->message.length > 1 && framer->state >= FRAMER_TOKENS;
	}
}

static enum framer_event deliver(struct framer *framer)
{
	framer->state = FRAMER_BETWEEN;
	framer->was_not_utf8 = !utf8_is_valid(framer->message.data);
	if (framer->was_not_utf8) {
		struct buffer repaired = { 0 };

		utf8_append_repaired(&repaired, framer->message.data);
		buffer_free(&framer->message);
		framer->message = repaired;
	}
	return FRAMER_MESSAGE;
}

/* Most of a message is the inside of its strings, which needs no look at the grammar. */
static size_t copy_plain_text(struct framer *framer, const char *bytes, size_t count)
{
	size_t plain = 0, most = MIN(count, LIMIT_MESSAGE - framer->message.length);

	while (plain < most && (uint8_t)bytes[plain] >= ' ' && bytes[plain] != '"' &&
	       bytes[plain] != '\\')
		plain++;
	buffer_append(&framer->message, bytes, plain);
	return plain;
}

enum framer_event framer_feed(struct framer *framer, const char **bytes, const char *end,
			      struct error *error)
{
	while (*bytes < end) {
		char byte = **bytes;
		enum step step = read_byte(framer, byte, error);

		if (step == REFUSED_AND_KEPT)
			return FRAMER_ERROR;
		++*bytes;
		track_line(framer, byte);
		if (step != TAKEN)
			return step == COMPLETED ? deliver(framer) : FRAMER_ERROR;
		if (framer->state == FRAMER_STRING)
			*bytes += copy_plain_text(framer, *bytes, (size_t)(end - *bytes));
	}
	if (framer->state == FRAMER_BETWEEN)
		buffer_clear(&framer->message);
	return FRAMER_MORE;
}

enum framer_event framer_finish(struct framer *framer, struct error *error)
{
	if (framer->state == FRAMER_STRAY_LINE)
		return read_stray(framer, '\n') == COMPLETED ? deliver(framer) : FRAMER_MORE;
	if (framer->state < FRAMER_TOKENS)
		return FRAMER_MORE;
	broken(framer, error, "the input ends before the closing quote, brace or bracket");
	return FRAMER_ERROR;
}

bool framer_abandon(struct framer *framer)
{
	if (framer->state == FRAMER_BETWEEN || framer->state == FRAMER_DROPPING_LINE)
		return false;
	drop_line(framer);
	if (!framer->past_first_column)
		framer->state = FRAMER_BETWEEN;
	return true;
}

void framer_free(struct framer *framer)
{
	buffer_free(&framer->message);
}

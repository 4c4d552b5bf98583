/* The controls are those of ECMA-48. A character takes one column, as it takes one cell. */
#include "input/terminal.h"

#include <utf8proc.h>

#include "protocol.h"
#include "util/utf8.h"

enum { BYTE_ORDER_MARK = 0xfeff };
enum { ERASE_TO_END, ERASE_TO_START, ERASE_ALL };

/* An accent, a joiner or the like shares the column of the character before it. */
static bool shares_column(uint32_t point)
{
	utf8proc_category_t category = utf8proc_category((int32_t)point);

	return category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_ME ||
	       category == UTF8PROC_CATEGORY_CF;
}

static size_t column_end(const struct buffer *line, size_t start)
{
	const char *text = buffer_text(line), *end = text + start;

	for (const char *next = end; *next; end = next)
		if (!shares_column(utf8_next(&next)) && end > text + start)
			break;
	return (size_t)(end - text);
}

static void move_left(struct terminal *terminal, int columns)
{
	while (columns && terminal->cursor) {
		const char *at = terminal->line.data + --terminal->cursor;

		columns -= (*at & 0xc0) != 0x80 && !shares_column(utf8_next(&at));
	}
}

static void move_right(struct terminal *terminal, int columns)
{
	while (columns-- && terminal->cursor < LIMIT_TEXT) {
		if (terminal->cursor == terminal->line.length)
			buffer_add_byte(&terminal->line, ' ');
		terminal->cursor = column_end(&terminal->line, terminal->cursor);
	}
}

static void put(struct terminal *terminal, uint32_t point)
{
	struct buffer *line = &terminal->line;
	uint8_t bytes[4];
	size_t size = (size_t)utf8proc_encode_char((int32_t)point, bytes), start = terminal->cursor;
	size_t end = shares_column(point) ? start : column_end(line, start);
	size_t length = line->length - (end - start) + size;

	if (line->length > LIMIT_TEXT && length > line->length)
		return;
	buffer_reserve(line, size);
	if (start + size != end)
		memmove(line->data + start + size, line->data + end, line->length - end);
	memcpy(line->data + start, bytes, size);
	line->length = length;
	line->data[length] = '\0';
	terminal->cursor += size;
	terminal->has_text = true;
}

static int cursor_column(const struct terminal *terminal)
{
	int column = 0;

	for (size_t at = 0; at < terminal->cursor; column++)
		at = column_end(&terminal->line, at);
	return column;
}

static void erase(struct terminal *terminal, int part)
{
	int column = part == ERASE_TO_END ? 0 : cursor_column(terminal);

	if (part == ERASE_TO_END) {
		buffer_truncate(&terminal->line, terminal->cursor);
	} else if (part == ERASE_TO_START) {
		terminal->cursor = 0;
		for (int i = 0; i <= column; i++)
			put(terminal, ' ');
		move_left(terminal, 1);
	} else if (part == ERASE_ALL) {
		buffer_truncate(&terminal->line, terminal->cursor = 0);
		move_right(terminal, column);
	}
}

static void run_sequence(struct terminal *terminal, uint32_t final)
{
	int columns = MAX(terminal->parameter, 1);

	if (final == 'K') {
		erase(terminal, terminal->parameter);
	} else if (final == 'G') {
		terminal->cursor = 0;
		move_right(terminal, columns - 1);
	} else if (final == 'C') {
		move_right(terminal, columns);
	} else if (final == 'D') {
		move_left(terminal, columns);
	}
}

static void continue_sequence(struct terminal *terminal, uint32_t byte)
{
	if (terminal->parameter < 0)
		return;
	if (byte >= '0' && byte <= '9')
		terminal->parameter = MIN(terminal->parameter * 10 + (int)byte - '0', LIMIT_TEXT);
	else if (byte < '@')
		terminal->parameter = -1;
	else
		run_sequence(terminal, byte);
}

static void interpret(struct terminal *terminal, uint32_t point)
{
	bool was_in_sequence = terminal->state == IN_SEQUENCE;

	if (escape_feed(&terminal->state, point)) {
		if (was_in_sequence)
			continue_sequence(terminal, point);
		else
			terminal->parameter = 0;
	} else if (point == '\r') {
		terminal->cursor = 0;
	} else if (point == '\b') {
		move_left(terminal, 1);
	} else if (point == '\t') {
		put(terminal, ' ');
	} else if (utf8proc_category((int32_t)point) != UTF8PROC_CATEGORY_CC &&
		   point != BYTE_ORDER_MARK) {
		put(terminal, point);
	}
}

bool terminal_feed(struct terminal *terminal, const char **text)
{
	while (**text) {
		uint32_t point = utf8_next(text);

		if (point == '\n')
			return true;
		interpret(terminal, point);
	}
	return false;
}

/* This also ends an escape sequence that is unfinished, so that it cannot swallow more lines. */
void terminal_next_line(struct terminal *terminal)
{
	buffer_clear(&terminal->line);
	*terminal = (struct terminal){ terminal->line };
}

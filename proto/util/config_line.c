#include "util/config_line.h"

#include "util/utf8.h"

char *trim_blanks(char *text)
{
	size_t length = strlen(text += strspn(text, BLANKS));

	while (length && strchr(BLANKS, text[length - 1]))
		text[--length] = '\0';
	return text;
}

/* Text that was copied from a web page has no-break spaces in it. */
static char *clean(struct config_line *line)
{
	buffer_clear(&line->cleaned);
	buffer_reserve(&line->cleaned, (size_t)(line->end - line->start));
	line->is_not_utf8 = false;
	for (const char *at = line->start; at < line->end;) {
		const char *first = at;
		uint32_t character = utf8_next(&at);
		bool is_invisible = character == 0xfeff || character == 0x200b || character == 0x1a;
		bool is_space = character == 0xa0 || character == '\f' || character == '\v';

		line->is_not_utf8 |= character >= 0x80 && at == first + 1;
		if (!is_invisible)
			utf8_append(&line->cleaned, is_space ? ' ' : character);
	}
	return trim_blanks(line->cleaned.data);
}

static enum config_line_kind split(struct config_line *line, char *text)
{
	bool is_header = *text == '[';
	char *separator = strpbrk(text, is_header ? "];" : "=:;");

	if (!*text || strchr(COMMENT_SIGNS, *text))
		return *text ? CONFIG_COMMENT : CONFIG_BLANK;
	if (!separator || *separator == ';')
		return is_header ? CONFIG_BROKEN_HEADER : CONFIG_BROKEN_ENTRY;
	*separator = '\0';
	line->name = trim_blanks(text + is_header);
	line->value = trim_blanks(separator + 1);
	if (!is_header)
		return CONFIG_ENTRY;
	return !*line->value || strchr(COMMENT_SIGNS, *line->value) ? CONFIG_HEADER
								    : CONFIG_BROKEN_HEADER;
}

bool config_next_line(struct config_line *line)
{
	if (!*line->next) {
		buffer_free(&line->cleaned);
		return false;
	}
	line->number++;
	line->start = line->next;
	line->end = line->start + strcspn(line->start, "\r\n");
	line->next = line->end + (*line->end != '\0') + starts_with(line->end, "\r\n");
	line->kind = split(line, clean(line));
	return true;
}

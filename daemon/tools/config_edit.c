#include "tools/config_edit.h"

#include "util/config_line.h"
#include "util/utf8.h"

/* With the two bytes of a no-break space. */
#define ANY_BLANKS BLANKS "\xc2\xa0"

/* Numbers of lines; 0 for none. */
struct position {
	int key, end_of_section;
};

static struct position locate(const struct buffer *text, enum key key)
{
	struct config_file file;

	config_file_parse(&file, &lcdd_syntax, buffer_text(text), text->length);
	struct position at = { file.entries.lines[key],
			       file.section_lines[key_specs[key].section] };

	for (enum key other = 0; other < KEY_COUNT; other++)
		if (key_specs[other].section == key_specs[key].section)
			at.end_of_section = MAX(at.end_of_section, file.entries.lines[other]);
	config_file_free(&file);
	return at;
}

int config_edit_find(const struct buffer *text, enum key key)
{
	return locate(text, key).key;
}

/* Only its place in the text and its kind can be used. */
static struct config_line line_at(const struct buffer *text, int number)
{
	struct config_line line = { skip_byte_order_mark(buffer_text(text)) };

	while (line.number < number && config_next_line(&line))
		continue;
	buffer_free(&line.cleaned);
	return line;
}

/* Puts `new` in the place of the part of `text` from `start` to `end`. */
static void splice(struct buffer *text, const char *start, const char *end, const char *new)
{
	struct buffer result = { 0 };

	buffer_printf(&result, "%.*s%s%s", (int)(start - buffer_text(text)), buffer_text(text), new,
		      end);
	buffer_free(text);
	*text = result;
}

static bool replace_value(struct buffer *text, int number, const char *value)
{
	struct config_line line = line_at(text, number);
	const char *start = line.start + strcspn(line.start, "=:") + 1, *end = start;

	while (end < line.end && !(strchr(COMMENT_SIGNS, *end) && strchr(ANY_BLANKS, end[-1])))
		end++;
	while (strchr(ANY_BLANKS, end[-1]))
		end--;
	start = MIN(start + strspn(start, BLANKS), end);
	if (start + strlen(value) == end && starts_with(start, value))
		return false;
	splice(text, start, end, value);
	return true;
}

static const char *line_break_of(const char *text)
{
	return strstr(text, "\r\n") ? "\r\n" : strchr(text, '\r') ? "\r" : "\n";
}

bool config_edit_set(struct buffer *text, enum key key, const char *value, const char *comment)
{
	const char *newline = line_break_of(buffer_text(text));
	struct position at = locate(text, key);
	struct buffer lines = { 0 };

	if (at.key)
		return replace_value(text, at.key, value);
	if (text->length && !strchr("\r\n", text->data[text->length - 1]))
		buffer_add(text, newline);
	if (!at.end_of_section)
		buffer_printf(&lines, "%s[%s]%s", text->length ? newline : "", section_name(key),
			      newline);
	if (comment)
		buffer_printf(&lines, "# %s%s", comment, newline);
	buffer_printf(&lines, "%s = %s%s", key_specs[key].name, value, newline);
	const char *place = line_at(text, at.end_of_section ? at.end_of_section : INT32_MAX).next;

	splice(text, place, place, lines.data);
	buffer_free(&lines);
	return true;
}

static bool is_header(enum config_line_kind kind)
{
	return kind == CONFIG_HEADER || kind == CONFIG_BROKEN_HEADER;
}

void config_edit_comment_out(struct buffer *text, int number)
{
	struct config_line line = line_at(text, number);
	bool whole_section = is_header(line.kind);

	do {
		if (line.kind != CONFIG_BLANK && line.kind != CONFIG_COMMENT)
			splice(text, line.start, line.start, "#");
		line = line_at(text, ++number);
	} while (whole_section && line.number == number && !is_header(line.kind));
}

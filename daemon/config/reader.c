#include "config/reader.h"

#include <ini.h>
#include <strings.h>

#include "parse.h"
#include "suggest.h"
#include "utf8.h"

#define BLANKS " \t"

/*
 * inih cuts long lines, joins indented ones, knows no quotes, and reports one error only. So it is
 * fed each line up to the separator, and the value is taken from here.
 */
struct reader {
	struct entries *entries;
	char *rest, *value;
	int line;
	bool awaits_entry, in_header;
	int section; /* -1 in an unknown one, SECTION_COUNT before the first */
};

static bool is_blank(char byte)
{
	return byte == ' ' || byte == '\t';
}

static char *trim(char *text)
{
	size_t length = strlen(text += strspn(text, BLANKS));

	while (length && is_blank(text[length - 1]))
		text[--length] = '\0';
	return text;
}

static bool is_comment_sign(char byte)
{
	return byte == '#' || byte == ';';
}

/* Word processors curl the quotes. */
static char *unquote(char *value)
{
	static const char quotes[][2][4] = {
		{ "\"", "\"" }, { "'", "'" }, { "“", "”" }, { "„", "“" }, { "‘", "’" }
	};

	for (size_t i = 0; i < COUNT(quotes); i++) {
		const char *closer = quotes[i][1];
		char *inside =
			starts_with(value, quotes[i][0]) ? value + strlen(quotes[i][0]) : NULL;
		char *end = inside ? strstr(inside, closer) : NULL;
		const char *after = end ? end + strlen(closer) : "?";

		after += strspn(after, BLANKS);
		if (end && (!*after || is_comment_sign(*after))) {
			*end = '\0';
			return inside;
		}
	}
	return NULL;
}

static bool starts_comment(const char *value, const char *at, enum key key)
{
	bool stands_alone = !at[1] || is_blank(at[1]);

	if (!is_comment_sign(*at) || (at > value && !is_blank(at[-1])))
		return false;
	if (key_specs[key].free_text || (at == value && key == BACKLIGHT_COLOR))
		return stands_alone;
	return true;
}

static char *bare_value(char *value, enum key key)
{
	char *quoted = unquote(value), *end = value;

	if (quoted)
		return key_specs[key].free_text ? quoted : trim(quoted);
	while (*end && !starts_comment(value, end, key))
		end++;
	*end = '\0';
	return trim(value);
}

static void enter_section(struct reader *reader, const char *header)
{
	char copy[64];

	copy_string(copy, sizeof copy, header);
	struct suggestion suggestion = { .typed = trim(copy) };

	reader->section = parse_word(suggestion.typed, section_names);
	if (reader->section >= 0) {
		reader->entries->section_lines[reader->section] = reader->line;
		return;
	}
	for (int i = 0; i < SECTION_COUNT; i++)
		suggestion_consider(&suggestion, section_names[i]);
	mistake_at(reader->entries, reader->line, "there is no section [%s]; the nearest is [%s]",
		   suggestion.typed, suggestion.nearest);
}

/* Returns -1 after saying what would do. */
static int find_key(struct reader *reader, const char *name)
{
	struct suggestion suggestion = { .typed = name };
	const char *home = NULL;

	for (int key = 0; key < KEY_COUNT; key++) {
		const struct key_spec *spec = &key_specs[key];
		bool here = (int)spec->section == reader->section,
		     same = strcasecmp(name, spec->name) == 0;

		if (here && same)
			return key;
		if (here)
			suggestion_consider(&suggestion, spec->name);
		if (same && !home)
			home = section_names[spec->section];
	}
	if (reader->section == SECTION_COUNT)
		mistake_at(reader->entries, reader->line,
			   "\"%s\" comes before any section; put it under [%s]", name,
			   home ? home : section_names[SECTION_PANEL]);
	else if (home)
		mistake_at(reader->entries, reader->line,
			   "[%s] has no key \"%s\"; it belongs under [%s]",
			   section_names[reader->section], name, home);
	else
		mistake_at(reader->entries, reader->line,
			   "[%s] has no key \"%s\"; the nearest is %s",
			   section_names[reader->section], name, suggestion.nearest);
	return -1;
}

static void store(struct reader *reader, const char *name)
{
	struct entries *entries = reader->entries;
	int key = find_key(reader, name);

	if (key < 0)
		return;
	if (entries->values[key]) {
		mistake_at(entries, reader->line, "%s is given twice, first in line %d; keep one",
			   key_specs[key].name, entries->lines[key]);
		return;
	}
	entries->lines[key] = reader->line;
	entries->values[key] = must(strdup(bare_value(trim(reader->value), key)));
}

static int take_entry(void *context, const char *section, const char *name, const char *value)
{
	struct reader *reader = context;

	if (reader->in_header)
		enter_section(reader, section);
	else if (reader->section >= 0)
		store(reader, name);
	reader->awaits_entry = reader->in_header = false;
	return true;
}

static char *next_line(struct reader *reader)
{
	char *line = reader->rest, *end = line + strcspn(line, "\r\n");

	reader->rest = end + (*end != '\0') + starts_with(end, "\r\n");
	*end = '\0';
	reader->line++;
	return trim(line);
}

static bool is_whole_header(const char *line)
{
	size_t length = strcspn(line, "];");
	const char *after = line[length] == ']' ? line + length + 1 : "?";

	after += strspn(after, BLANKS);
	return length < 48 && (!*after || is_comment_sign(*after));
}

static char *feed(char *out, int size, void *context)
{
	struct reader *reader = context;

	if (reader->awaits_entry)
		mistake_at(
			reader->entries, reader->line,
			"this line is neither KEY = VALUE, a [section] nor a comment, which starts with #");
	reader->awaits_entry = false;
	/* inih tells of a section only with an entry, so each header is followed by an empty one.
	 */
	if (reader->in_header) {
		copy_string(out, (size_t)size, "=");
		return out;
	}
	if (!*reader->rest)
		return NULL;
	char *line = next_line(reader);
	size_t length = *line == '[' ? strlen(line) : strcspn(line, "=:");

	reader->in_header = *line == '[' && is_whole_header(line);
	reader->awaits_entry = *line && !is_comment_sign(*line) && !reader->in_header;
	reader->value = line + length + (line[length] != '\0');
	copy_string(out, MIN((size_t)(reader->value - line) + 1, (size_t)size / 2), line);
	if (*line == '[' && !reader->in_header) {
		*out = '\0';
		reader->section = -1;
	}
	return out;
}

/* Text that was copied from a web page has no-break spaces in it. */
static struct buffer decode(const char *bytes, size_t count)
{
	struct buffer raw = { 0 }, text = { 0 };
	struct decoder decoder = { 0 };

	if (count)
		decoder_feed(&decoder, bytes, count, &raw);
	decoder_feed(&decoder, "", 0, &raw);
	buffer_reserve(&text, raw.length);
	for (const char *rest = buffer_text(&raw); *rest;) {
		uint32_t character = utf8_next(&rest);
		bool invisible = character == 0xfeff || character == 0x200b || character == 0x1a;

		if (!invisible)
			utf8_append(&text,
				    character == 0xa0 || character == '\f' || character == '\v'
					    ? ' '
					    : character);
	}
	buffer_free(&raw);
	return text;
}

void read_entries(struct entries *entries, const char *bytes, size_t count)
{
	struct buffer text = decode(bytes, count);
	struct reader reader = { .entries = entries, .rest = text.data, .section = SECTION_COUNT };

	ini_parse_stream(feed, &reader, take_entry, &reader);
	buffer_free(&text);
}

#include "util/config_file.h"

#include <ini.h>
#include <strings.h>

#include "util/parse.h"
#include "util/suggest.h"
#include "util/utf8.h"

#define BLANKS " \t"

enum { IN_UNKNOWN_SECTION = -1, BEFORE_ANY_SECTION = -2, MOST_NAMED_SECTIONS = 4096 };

/* Between the brackets. inih would cut a header of 50 bytes. */
enum { LONGEST_HEADER = 46 };

/*
 * inih cuts long lines, joins indented ones, knows no quotes, and reports one error only. So it is
 * fed each line up to the separator, and the value is taken from here.
 */
struct reader {
	struct config_file *file;
	struct entries *entries; /* of the present section */
	char *rest, *value;
	struct buffer text; /* of the present line */
	int line;
	bool awaits_entry, in_header, is_not_utf8;
	int section;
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

/* NULL unless the value is in quotes. Curly ones count, since word processors put them in. */
static char *unquote(char *value, enum value_syntax syntax)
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
		if (end && (!*after || (is_comment_sign(*after) && syntax != VALUE_VERBATIM))) {
			*end = '\0';
			return inside;
		}
	}
	return NULL;
}

static bool starts_comment(const char *value, const char *at, enum value_syntax syntax)
{
	bool stands_alone = !at[1] || is_blank(at[1]);

	if (syntax == VALUE_VERBATIM || !is_comment_sign(*at) || (at > value && !is_blank(at[-1])))
		return false;
	if (syntax == VALUE_TEXT || (syntax == VALUE_COLOR && at == value))
		return stands_alone;
	return true;
}

static char *bare_value(char *value, enum value_syntax syntax)
{
	char *quoted = unquote(value, syntax), *end = value;

	if (quoted)
		return syntax >= VALUE_TEXT ? quoted : trim(quoted);
	while (*end && !starts_comment(value, end, syntax))
		end++;
	*end = '\0';
	return trim(value);
}

static struct entries new_entries(struct config_file *file)
{
	size_t count = (size_t)file->syntax->key_count;

	return (struct entries){ file, must(calloc(count, sizeof(char *))),
				 must(calloc(count, sizeof(int))) };
}

static bool check_section_name(struct reader *reader, int section, const char *name)
{
	struct config_file *file = reader->file;
	const char *kind = file->syntax->sections[section].name;
	size_t before = file->mistakes.count;

	if (!*name)
		mistake_at(file, reader->line, "[%s] needs a name, as in [%s NAME]", kind, kind);
	for (const struct entries *other = file->named;
	     other && other < file->named + file->named_count; other++)
		if (other->section == section && equal(other->name, name))
			mistake_at(file, reader->line,
				   "[%s %s] is given twice, first in line %d; keep one", kind, name,
				   other->line);
	if (file->named_count == MOST_NAMED_SECTIONS)
		mistake_at(file, reader->line, "a file may have %d such sections at most",
			   MOST_NAMED_SECTIONS);
	return file->mistakes.count == before && file->named_count < MOST_NAMED_SECTIONS;
}

static void enter_named_section(struct reader *reader, int section, const char *name)
{
	struct config_file *file = reader->file;

	if (!check_section_name(reader, section, name))
		return;
	file->named = must(reallocarray(file->named, file->named_count + 1, sizeof *file->named));
	reader->entries = &file->named[file->named_count++];
	*reader->entries = new_entries(file);
	reader->entries->section = reader->section = section;
	reader->entries->line = reader->line;
	reader->entries->name = must(strdup(name));
}

static void enter_section(struct reader *reader, const char *header)
{
	struct config_file *file = reader->file;
	char copy[64];

	copy_string(copy, sizeof copy, header);
	char *whole = trim(copy);
	size_t length = strcspn(whole, BLANKS);
	char kind[sizeof copy];
	struct suggestion suggestion = { .typed = kind };

	copy_string(kind, length + 1, whole);
	reader->section = IN_UNKNOWN_SECTION;
	for (int section = 0; section < file->syntax->section_count; section++) {
		const struct section_spec *spec = &file->syntax->sections[section];
		bool same_kind = strcasecmp(kind, spec->name) == 0;

		if (same_kind && spec->named) {
			enter_named_section(reader, section, trim(whole + length));
			return;
		}
		if (same_kind && !whole[length]) {
			reader->section = section;
			reader->entries = &file->entries;
			file->section_lines[section] = reader->line;
			return;
		}
		suggestion_consider(&suggestion, spec->name);
	}
	mistake_at(file, reader->line, "there is no section [%s]%s", whole,
		   suggestion_text(&suggestion, "[", "]").text);
}

static void reject_key(struct reader *reader, const struct suggestion *suggestion)
{
	const struct config_syntax *syntax = reader->file->syntax;
	struct buffer advice = { 0 };

	buffer_add(&advice, suggestion_text(suggestion, "", "").text);
	for (int key = 0; key < syntax->key_count && !suggestion_is_near(suggestion); key++)
		if (syntax->keys[key].section == reader->section)
			buffer_printf(&advice, "%s%s", advice.length ? ", " : "; it has ",
				      syntax->keys[key].name);
	mistake_at(reader->file, reader->line, "[%s] has no key \"%s\"%s",
		   syntax->sections[reader->section].name, suggestion->typed, buffer_text(&advice));
	buffer_free(&advice);
}

/* Returns -1, and records a mistake, if the section has no such key. */
static int find_key(struct reader *reader, const char *name)
{
	const struct config_syntax *syntax = reader->file->syntax;
	struct suggestion suggestion = { .typed = name };
	const char *home = NULL;

	for (int key = 0; key < syntax->key_count; key++) {
		const struct key_spec *spec = &syntax->keys[key];
		bool here = spec->section == reader->section,
		     same = strcasecmp(name, spec->name) == 0;

		if (here && same)
			return key;
		if (here)
			suggestion_consider(&suggestion, spec->name);
		if (same && !home)
			home = syntax->sections[spec->section].name;
	}
	if (reader->section == BEFORE_ANY_SECTION)
		mistake_at(reader->file, reader->line,
			   "\"%s\" comes before any section; put it under [%s]", name,
			   home ? home : syntax->sections[0].name);
	else if (home)
		mistake_at(reader->file, reader->line,
			   "[%s] has no key \"%s\"; it belongs under [%s]",
			   syntax->sections[reader->section].name, name, home);
	else
		reject_key(reader, &suggestion);
	return -1;
}

/* No word of another code page is made of the bytes for ° and × alone. */
static bool depends_on_code_page(const char *text)
{
	while (*text) {
		uint32_t character = utf8_next(&text);

		if (character >= 0x80 && character != U'°' && character != U'×')
			return true;
	}
	return false;
}

static void store(struct reader *reader, const char *name)
{
	struct entries *entries = reader->entries;
	int key = find_key(reader, name);

	if (key < 0)
		return;
	const struct key_spec *spec = &reader->file->syntax->keys[key];

	if (entries->values[key]) {
		mistake_at(reader->file, reader->line,
			   "%s is given twice, first in line %d; keep one", spec->name,
			   entries->lines[key]);
		return;
	}
	entries->lines[key] = reader->line;
	entries->values[key] = must(strdup(bare_value(trim(reader->value), spec->syntax)));
	if (reader->is_not_utf8 && depends_on_code_page(entries->values[key]))
		warning(entries, key, NOT_UTF8_WARNING "; save the file as UTF-8");
}

static int take_entry(void *context, const char *section, const char *name, const char *value)
{
	struct reader *reader = context;

	if (reader->in_header)
		enter_section(reader, section);
	else if (reader->section != IN_UNKNOWN_SECTION)
		store(reader, name);
	reader->awaits_entry = reader->in_header = false;
	return true;
}

/* Text that was copied from a web page has no-break spaces in it. */
static void append_cleaned(struct buffer *text, const char *line)
{
	buffer_reserve(text, strlen(line));
	while (*line) {
		uint32_t character = utf8_next(&line);
		bool is_invisible = character == 0xfeff || character == 0x200b || character == 0x1a;
		bool is_space = character == 0xa0 || character == '\f' || character == '\v';

		if (!is_invisible)
			utf8_append(text, is_space ? ' ' : character);
	}
}

static char *next_line(struct reader *reader)
{
	char *line = reader->rest, *end = line + strcspn(line, "\r\n");

	reader->rest = end + (*end != '\0') + starts_with(end, "\r\n");
	*end = '\0';
	reader->line++;
	reader->is_not_utf8 = !utf8_is_valid(line);
	buffer_clear(&reader->text);
	append_cleaned(&reader->text, line);
	return trim(reader->text.data);
}

static bool is_whole_header(const char *line)
{
	size_t length = strcspn(line, "];");
	const char *after = line[length] == ']' ? line + length + 1 : "?";

	after += strspn(after, BLANKS);
	return length <= LONGEST_HEADER + 1 && (!*after || is_comment_sign(*after));
}

static void reject_long_header(struct reader *reader, const char *line)
{
	const char *end = strchr(line, ']');

	if (!end || end - line - 1 <= LONGEST_HEADER)
		return;
	mistake_at(reader->file, reader->line,
		   "this name is too long; keep what stands between [ and ] to %d bytes",
		   LONGEST_HEADER);
	reader->awaits_entry = false;
}

static char *feed(char *out, int size, void *context)
{
	struct reader *reader = context;

	if (reader->awaits_entry)
		mistake_at(
			reader->file, reader->line,
			"this line is neither KEY = VALUE, a [section] nor a comment, which starts with #");
	reader->awaits_entry = false;
	/* inih reports a section only with an entry, so an empty one follows each header. */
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
		reader->section = IN_UNKNOWN_SECTION;
		reject_long_header(reader, line);
	}
	return out;
}

void config_file_parse(struct config_file *file, const struct config_syntax *syntax,
		       const char *bytes, size_t count)
{
	struct buffer text = decode_whole(bytes, count);
	struct reader reader = { .file = file, .rest = text.data, .section = BEFORE_ANY_SECTION };

	*file = (struct config_file){ syntax };
	file->entries = new_entries(file);
	file->section_lines = must(calloc((size_t)syntax->section_count, sizeof(int)));
	ini_parse_stream(feed, &reader, take_entry, &reader);
	buffer_free(&reader.text);
	buffer_free(&text);
}

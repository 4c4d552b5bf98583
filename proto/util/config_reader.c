#include "util/config_file.h"

#include <strings.h>

#include "util/config_line.h"
#include "util/parse.h"
#include "util/suggest.h"
#include "util/utf8.h"

enum { IN_UNKNOWN_SECTION = -1, BEFORE_ANY_SECTION = -2, MOST_NAMED_SECTIONS = 4096 };

/* Between the brackets. The monitor makes names for its screens and menu items of it. */
enum { LONGEST_HEADER = 46 };

struct reader {
	struct config_file *file;
	struct config_line line;
	int section;
	struct entries *entries; /* of that section */
};

static bool starts_comment(const char *value, const char *at, enum value_syntax syntax)
{
	if (syntax == VALUE_VERBATIM || !strchr(COMMENT_SIGNS, *at) ||
	    (at > value && !strchr(BLANKS, at[-1])))
		return false;
	if (syntax == VALUE_TEXT || (syntax == VALUE_COLOR && at == value))
		return !at[1] || strchr(BLANKS, at[1]);
	return true;
}

static char *bare_value(char *value, enum value_syntax syntax)
{
	char *quoted = unquote(value, syntax == VALUE_VERBATIM ? "" : COMMENT_SIGNS), *end = value;

	if (quoted)
		return syntax >= VALUE_TEXT ? quoted : trim_blanks(quoted);
	while (*end && !starts_comment(value, end, syntax))
		end++;
	*end = '\0';
	return trim_blanks(value);
}

static struct entries new_entries(struct config_file *file)
{
	size_t count = (size_t)file->syntax->key_count;

	return (struct entries){ file, must(calloc(count, sizeof(char *))),
				 must(calloc(count, sizeof(int))) };
}

/* What to say behind the mistake of an unknown name: a hint, or else the nearest name. */
static struct suggestion_text advice_for(const struct config_syntax *syntax, bool is_section,
					 const struct suggestion *suggestion)
{
	struct suggestion_text advice =
		suggestion_text(suggestion, is_section ? "[" : "", is_section ? "]" : "");

	for (const struct config_hint *hint = syntax->hints; hint && hint->advice; hint++)
		if (hint->for_sections == is_section &&
		    parse_word(suggestion->typed, hint->names) >= 0)
			copy_string(advice.text, sizeof advice.text, hint->advice);
	return advice;
}

static bool check_section_name(struct reader *reader, int section, const char *name)
{
	struct config_file *file = reader->file;
	const char *kind = file->syntax->sections[section].name;
	size_t before = file->mistakes.count;

	if (!*name)
		mistake_at(file, reader->line.number, "[%s] needs a name, as in [%s NAME]", kind,
			   kind);
	for (const struct entries *other = file->named;
	     other && other < file->named + file->named_count; other++)
		if (other->section == section && equal(other->name, name))
			mistake_at(file, reader->line.number,
				   "[%s %s] is given twice, first in line %d; keep one", kind, name,
				   other->line);
	if (file->named_count == MOST_NAMED_SECTIONS)
		mistake_at(file, reader->line.number, "a file may have %d such sections at most",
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
	reader->entries->line = reader->line.number;
	reader->entries->name = must(strdup(name));
}

static void enter_section(struct reader *reader)
{
	struct config_file *file = reader->file;
	char *whole = reader->line.name, kind[LONGEST_HEADER + 1];
	size_t length = strcspn(whole, BLANKS);
	struct suggestion suggestion = { .typed = kind };

	if (strlen(whole) > LONGEST_HEADER) {
		mistake_at(file, reader->line.number,
			   "this name is too long; keep what stands between [ and ] to %d bytes",
			   LONGEST_HEADER);
		return;
	}
	copy_string(kind, length + 1, whole);
	for (int section = 0; section < file->syntax->section_count; section++) {
		const struct section_spec *spec = &file->syntax->sections[section];
		bool same_kind = strcasecmp(kind, spec->name) == 0;

		if (same_kind && spec->named) {
			enter_named_section(reader, section, trim_blanks(whole + length));
			return;
		}
		if (same_kind && !whole[length]) {
			reader->section = section;
			reader->entries = &file->entries;
			file->section_lines[section] = reader->line.number;
			return;
		}
		suggestion_consider(&suggestion, spec->name);
	}
	mistake_at(file, reader->line.number, "there is no section [%s]%s", whole,
		   advice_for(file->syntax, true, &suggestion).text);
}

static void reject_key(struct reader *reader, const struct suggestion *suggestion)
{
	const struct config_syntax *syntax = reader->file->syntax;
	struct buffer advice = { 0 };
	struct suggestion_text hint = advice_for(syntax, false, suggestion);

	buffer_add(&advice, hint.text);
	for (int key = 0; key < syntax->key_count && !*hint.text; key++)
		if (syntax->keys[key].section == reader->section)
			buffer_printf(&advice, "%s%s", advice.length ? ", " : "; it has ",
				      syntax->keys[key].name);
	mistake_at(reader->file, reader->line.number, "[%s] has no key \"%s\"%s",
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
		mistake_at(reader->file, reader->line.number,
			   "\"%s\" comes before any section; put it under [%s]", name,
			   home ? home : syntax->sections[0].name);
	else if (home)
		mistake_at(reader->file, reader->line.number,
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

static void store(struct reader *reader)
{
	struct entries *entries = reader->entries;
	int key = find_key(reader, reader->line.name);

	if (key < 0)
		return;
	const struct key_spec *spec = &reader->file->syntax->keys[key];

	if (entries->values[key]) {
		mistake_at(reader->file, reader->line.number,
			   "%s is given twice, first in line %d; keep one", spec->name,
			   entries->lines[key]);
		return;
	}
	entries->lines[key] = reader->line.number;
	entries->values[key] = must(strdup(bare_value(reader->line.value, spec->syntax)));
	if (reader->line.is_not_utf8 && depends_on_code_page(entries->values[key]))
		warning(entries, key, NOT_UTF8_WARNING "; save the file as UTF-8");
}

static void read_line(struct reader *reader)
{
	enum config_line_kind kind = reader->line.kind;

	if (kind == CONFIG_HEADER || kind == CONFIG_BROKEN_HEADER)
		reader->section = IN_UNKNOWN_SECTION;
	if (kind == CONFIG_HEADER)
		enter_section(reader);
	else if (kind == CONFIG_ENTRY && reader->section != IN_UNKNOWN_SECTION)
		store(reader);
	else if (kind == CONFIG_BROKEN_HEADER || kind == CONFIG_BROKEN_ENTRY)
		mistake_at(
			reader->file, reader->line.number,
			"this line is neither KEY = VALUE, a [section] nor a comment, which starts with #");
}

void config_file_parse(struct config_file *file, const struct config_syntax *syntax,
		       const char *bytes, size_t count)
{
	struct buffer text = decode_whole(bytes, count);
	struct reader reader = { file, { .next = text.data }, BEFORE_ANY_SECTION };

	*file = (struct config_file){ syntax };
	file->entries = new_entries(file);
	file->section_lines = must(calloc((size_t)syntax->section_count, sizeof(int)));
	while (config_next_line(&reader.line))
		read_line(&reader);
	buffer_free(&text);
}

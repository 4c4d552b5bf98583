#include "tools/setup/merge.h"

#include "config/config.h"
#include "tools/setup/dialogue.h"
#include "util/config_file.h"
#include "util/parse.h"
#include "util/utf8.h"

#define BLANKS " \t"

enum { NAME_SIZE = 32 };

/* With the comments right above its header. */
struct section {
	char name[NAME_SIZE];
	struct buffer text;
};

static bool is_valid(const struct buffer *text)
{
	const struct config_source source = { .path = "" };
	struct buffer mistakes = { 0 };
	struct config config;
	bool valid = config_parse(&config, &source, text->data, text->length, &mistakes);

	buffer_free(&mistakes);
	return valid;
}

static bool is_replaced(const struct section *section)
{
	static const char *const names[] = { "", "panel", "gpio", "i2c", NULL };

	return parse_word(section->name, names) >= 0;
}

static void add_section(struct buffer *text, const struct section *section)
{
	size_t length = text->length;

	if (is_replaced(section))
		return;
	buffer_printf(text, "\n%s", buffer_text(&section->text));
	while (strchr(BLANKS "\n", buffer_text(text)[text->length - 1]))
		buffer_truncate(text, text->length - 1);
	buffer_add_byte(text, '\n');
	if (is_valid(text))
		return;
	buffer_truncate(text, length);
	say("The old section [%s] is left out: it has a mistake, or does not fit this panel.",
	    section->name);
}

/* They depend on the panel, which may be another now. */
static void mention_if_lost(const struct buffer *text, const struct section *section,
			    const char *line)
{
	/* clang-format off */
	static const char *const keys[] = {
		"controller", "rom", "font", "slots", "row_addresses", "repair", "oscillator_khz",
		"board", "clock_khz", "rw", "read", NULL,
	};
	/* clang-format on */
	char key[NAME_SIZE];

	copy_string(key, MIN(strcspn(line, BLANKS "=:") + 1, sizeof key), line);
	if (is_replaced(section) && parse_word(key, keys) >= 0 && !strcasestr(text->data, line))
		say("The old line \"%s\" of [%s] is left out; put it back if it still holds.", line,
		    section->name);
}

static void name_section(struct section *section, const char *header)
{
	header += 1 + strspn(header + 1, BLANKS);
	copy_string(section->name, MIN(strcspn(header, BLANKS "]") + 1, NAME_SIZE), header);
}

/* Lines may end in LF, CR or both. */
static char *take_line(char **rest)
{
	char *line = *rest, *end = line + strcspn(line, "\r\n");

	*rest = end + (starts_with(end, "\r\n") ? 2 : *end != '\0');
	*end = '\0';
	return line;
}

static void add_sections(struct buffer *text, char *rest)
{
	struct section section = { "" };
	struct buffer comments = { 0 };

	while (*rest) {
		const char *line = skip_byte_order_mark(take_line(&rest));
		const char *first = line + strspn(line, BLANKS);

		if (*first == '[') {
			add_section(text, &section);
			buffer_clear(&section.text);
			name_section(&section, first);
		}
		mention_if_lost(text, &section, first);
		buffer_printf(&comments, "%s\n", line);
		if (*first != '#' && *first != ';') {
			buffer_add(&section.text, comments.data);
			buffer_clear(&comments);
		}
	}
	buffer_add(&section.text, buffer_text(&comments));
	add_section(text, &section);
	buffer_free(&section.text);
	buffer_free(&comments);
}

void merge_config(const struct draft *draft, const char *path, struct buffer *text)
{
	struct buffer bytes = { 0 }, old = { 0 };

	buffer_add(
		text,
		"# Made by lcdd --setup; see lcdd.conf(5). After a change: sudo systemctl reload lcdd\n\n");
	draft_write(draft, text);
	if (config_file_load_bytes(path, &bytes))
		old = decode_whole(bytes.data, bytes.length);
	if (old.length)
		add_sections(text, old.data);
	buffer_free(&bytes);
	buffer_free(&old);
}

#include "tools/setup/merge.h"

#include "config/config.h"
#include "tools/dialogue.h"
#include "util/config_file.h"
#include "util/config_line.h"
#include "util/parse.h"
#include "util/utf8.h"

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
			    const char *key, const char *line)
{
	/* clang-format off */
	static const char *const keys[] = {
		"controller", "rom", "font", "slots", "row_addresses", "repair", "oscillator_khz",
		"board", "clock_khz", "rw", "read", NULL,
	};
	/* clang-format on */

	if (is_replaced(section) && parse_word(key, keys) >= 0 && !strcasestr(text->data, line))
		say("The old line \"%s\" of [%s] is left out; put it back if it still holds.", line,
		    section->name);
}

static void add_sections(struct buffer *text, const char *old)
{
	struct section section = { "" };
	struct buffer comments = { 0 };

	for (struct config_line line = { skip_byte_order_mark(old) }; config_next_line(&line);) {
		size_t start = comments.length;

		if (line.kind == CONFIG_HEADER) {
			add_section(text, &section);
			buffer_clear(&section.text);
			copy_string(section.name, sizeof section.name, line.name);
		}
		buffer_printf(&comments, "%.*s", (int)(line.end - line.start), line.start);
		if (line.kind == CONFIG_ENTRY)
			mention_if_lost(text, &section, line.name,
					trim_blanks(comments.data + start));
		buffer_truncate(&comments, strlen(comments.data));
		buffer_add_byte(&comments, '\n');
		if (line.kind != CONFIG_COMMENT) {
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

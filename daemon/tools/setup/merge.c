#include "tools/setup/merge.h"

#include "config/buses.h"
#include "tools/config_edit.h"
#include "tools/dialogue.h"

/* A round mends one mistake, and a file with more is no config. */
enum { MOST_ROUNDS = 300 };

static bool gives_section(const struct settings *settings, enum section section)
{
	for (enum key key = 0; key < KEY_COUNT; key++)
		if (*settings->of[key] && key_specs[key].section == (int)section)
			return true;
	return false;
}

/* Whether the key describes a bus, a pin map or a controller that the panel no longer has. */
static bool is_outdated(enum key key, const struct config *config, const struct settings *given,
			const struct settings *wanted)
{
	enum section bus = config->bus->section;
	/* A serial panel can do without any key of its section. */
	bool keeps_bus = gives_section(wanted, bus) || config->panel.controller.type->protocol;
	/* A model that is its own controller, like cfa635, has its own ROM and contrast scale. */
	const struct controller *own = controller_find(wanted->of[PANEL_MODEL]);

	if (key == PANEL_BUS || (key_specs[key].section == (int)bus && !keeps_bus))
		return key != GPIO_CHIP && !keeps_bus;
	if (key == PANEL_ROM || key == CONTRAST_LEVEL)
		return own && own != config->panel.controller.type;
	if (key == I2C_RS || key == I2C_E || key == I2C_DATA || (key >= I2C_D0 && key <= I2C_LAST))
		return !equal(given->of[I2C_BOARD], wanted->of[I2C_BOARD]);
	return *given->of[key];
}

/* It compares meanings, so "address = 27" and a default that is right both stay. */
static bool change_what_differs(struct merge *merge, const struct settings *wanted)
{
	struct draft draft = draft_of(&merge->config);
	struct settings given = draft_settings(&draft);
	size_t before = merge->changes.length;

	for (enum key key = 0; key < KEY_COUNT; key++) {
		const char *name = key_specs[key].name, *value = wanted->of[key];
		int line;

		if (*value && !equal(value, given.of[key]) &&
		    draft_write_key(wanted, key, &merge->text))
			buffer_printf(&merge->changes, "[%s] %s = %s\n", section_name(key), name,
				      value);
		if (*value || !is_outdated(key, &merge->config, &given, wanted) ||
		    !(line = config_edit_find(&merge->text, key)))
			continue;
		config_edit_comment_out(&merge->text, line);
		buffer_printf(&merge->changes, "[%s] %s becomes a comment.\n", section_name(key),
			      name);
	}
	return merge->changes.length > before;
}

/* `mistakes` begins ":LINE: MESSAGE\n". False if the first is in a value of the draft. */
static bool comment_out_mistake(struct merge *merge, const struct settings *wanted, char *mistakes)
{
	char *message;
	int line = (int)strtol(mistakes + 1, &message, 10);

	message += strlen(": ");
	message[strcspn(message, "\n")] = '\0';
	for (enum key key = 0; key < KEY_COUNT; key++)
		if (*wanted->of[key] && config_edit_find(&merge->text, key) == line)
			return draft_write_key(wanted, key, &merge->text) ||
			       say_failure("%s", message);
	config_edit_comment_out(&merge->text, line);
	buffer_printf(&merge->changes, "Line %d becomes a comment: %s\n", line, message);
	return true;
}

/* One change can call for another: a new board, say, has another default address. */
bool merge_config(struct merge *merge, const struct draft *draft, const char *old_text)
{
	const struct config_source source = { .path = "", .is_reload = true };
	const struct settings wanted = draft_settings(draft);
	bool goes_on = true, is_valid = false;

	merge->text = merge->changes = (struct buffer){ 0 };
	buffer_add(&merge->text, old_text);
	for (int round = 0; goes_on && round < MOST_ROUNDS; round++) {
		struct buffer mistakes = { 0 };

		is_valid = config_parse(&merge->config, &source, merge->text.data,
					merge->text.length, &mistakes);
		goes_on = change_what_differs(merge, &wanted) ||
			  (!is_valid && comment_out_mistake(merge, &wanted, mistakes.data));
		buffer_free(&mistakes);
	}
	if (goes_on)
		return say_failure(
			"The old file has too many mistakes to mend. Move it away, and start again.");
	return is_valid;
}

void merge_free(struct merge *merge)
{
	buffer_free(&merge->text);
	buffer_free(&merge->changes);
}

/* The options of menu_add_item and menu_set_item. They apply from left to right. */
#include "server/lcdproc/commands.h"
#include "util/parse.h"

enum { LONGEST_ALPHA = 1000 };

enum {
	ACTION = 1 << ITEM_ACTION,
	CHECKBOX = 1 << ITEM_TOGGLE,
	RING = 1 << ITEM_CHOICE,
	SLIDER = 1 << ITEM_NUMBER,
	ALPHA = 1 << ITEM_TEXT,
	NUMERIC = 1 << ITEM_DIGITS,
	IP = 1 << ITEM_ADDRESS,
	ANY = UINT8_MAX,
};

enum value_kind { BOOLEAN, NUMBER, LENGTH, TEXT, TARGET, STATE, GRAY, STRINGS, RESULT };

#define MEMBER(name) offsetof(struct item, name)

static const struct option {
	char name[16];
	unsigned types;
	enum value_kind kind;
	size_t member;
} options[] = {
	{ "-text", ANY, TEXT, MEMBER(label) },
	{ "-is_hidden", ANY, BOOLEAN, MEMBER(hidden) },
	{ "-next", ANY, TARGET, MEMBER(next) },
	{ "-prev", ANY, TARGET, MEMBER(previous) },
	{ "-menu_result", ACTION, RESULT },
	{ "-value", CHECKBOX, STATE },
	{ "-value", RING | SLIDER | NUMERIC, NUMBER, MEMBER(number) },
	{ "-value", ALPHA | IP, TEXT, MEMBER(text) },
	{ "-allow_gray", CHECKBOX, GRAY },
	{ "-strings", RING, STRINGS },
	{ "-minvalue", SLIDER | NUMERIC, NUMBER, MEMBER(min) },
	{ "-maxvalue", SLIDER | NUMERIC, NUMBER, MEMBER(max) },
	{ "-stepsize", SLIDER, NUMBER, MEMBER(increment) },
	{ "-mintext", SLIDER, TEXT, MEMBER(min_text) },
	{ "-maxtext", SLIDER, TEXT, MEMBER(max_text) },
	{ "-minlength", ALPHA, LENGTH, MEMBER(min_length) },
	{ "-maxlength", ALPHA, LENGTH, MEMBER(max_length) },
	{ "-allow_caps", ALPHA, BOOLEAN, MEMBER(capitals) },
	{ "-allow_noncaps", ALPHA, BOOLEAN, MEMBER(small_letters) },
	{ "-allow_numbers", ALPHA, BOOLEAN, MEMBER(digits) },
	{ "-allowed_extra", ALPHA, TEXT, MEMBER(other_characters) },
	{ "-password_char", ALPHA, TEXT, MEMBER(password_character) },
	{ "-v6", IP, BOOLEAN, MEMBER(is_ipv6) },
};

void item_set_lcdproc_defaults(struct item *item)
{
	item->steps_in_list = item->type == ITEM_TOGGLE || item->type == ITEM_CHOICE;
	item->steps_are_final = item->type == ITEM_NUMBER;
	item->back_restarts = item->ignores_left = true;
	if (item->type == ITEM_CHOICE)
		item_add_choice(item, "", 0);
	if (item->type == ITEM_NUMBER)
		item->number = 25;
	if (item->type == ITEM_ADDRESS)
		item_set(item, &item->text, "192.168.1.245");
	if (item->type == ITEM_TEXT) {
		item->max_length = 10;
		item->capitals = item->digits = true;
		item_set(item, &item->other_characters, "-./");
	}
}

void item_set_from_client(struct item *item, const char **member, const char *text)
{
	bool is_value = item->type == ITEM_TEXT && member == &item->text;
	int characters = is_value			       ? item->max_length
			 : member == &item->password_character ? 1
							       : LIMIT_LABEL;
	char *converted = to_utf8(text, (size_t)characters, LIMIT_LABEL);

	item_set(item, member, converted);
	free(converted);
}

static void set_strings(struct item *item, const char *text)
{
	char *converted = to_utf8(text, SIZE_MAX, SIZE_MAX);

	item_clear_choices(item);
	for (char *rest = converted; rest;) {
		const char *choice = strsep(&rest, "\t");

		item_add_choice(item, choice, strnlen(choice, LIMIT_LABEL));
	}
	free(converted);
}

void item_set_target(struct item *item, const char **member, const char *id, struct client *client)
{
	bool is_next = member == &item->next;
	bool is_special =
		equal(id, TARGET_QUIT) || equal(id, TARGET_CLOSE) || equal(id, TARGET_NONE);

	if (!is_special && !item_find(client->menu, id))
		client_say(client, "huh? Cannot find %s '%.255s' for item '%s'",
			   is_next ? "successor" : "predecessor", id, item->id);
	else if (is_next && item->type == ITEM_MENU)
		client_say(client, "huh? Cannot set successor of '%s': wrong type 'menu'",
			   item->id);
	else
		item_set(item, member, id);
}

/* Returns NULL, or the beginning of the complaint. */
static const char *set_option(struct item *item, const struct option *option, const char *word,
			      struct client *client)
{
	static const char *const booleans[] = { "false", "true", NULL };
	static const char *const states[] = { "off", "on", "gray", NULL };
	static const char *const results[] = { "none", "close", "quit", NULL };
	static const char targets[][8] = { TARGET_NONE, TARGET_CLOSE, TARGET_QUIT };
	void *member = (char *)item + option->member;
	enum value_kind kind = option->kind;
	bool is_number = kind == NUMBER || kind == LENGTH;
	int number = parse_word(word, kind == STATE ? states : kind == RESULT ? results : booleans);

	if (kind == TEXT)
		item_set_from_client(item, member, word);
	else if (kind == TARGET)
		item_set_target(item, member, word, client);
	else if (kind == STRINGS)
		set_strings(item, word);
	else if (is_number ? !parse_integer(word, INT32_MIN, INT32_MAX, &number) : number < 0)
		return "Could not interpret value";
	else if (kind == LENGTH && (number < 0 || number > LONGEST_ALPHA))
		return "Value out of range";
	else if (kind == LENGTH)
		*(int *)member = number;
	else if (kind == NUMBER)
		*(double *)member = number;
	else if (kind == BOOLEAN)
		*(bool *)member = number;
	else if (kind == STATE)
		item->number = number;
	else if (kind == GRAY)
		item->max = 1 + number;
	else
		item_set(item, &item->next, targets[number]);
	return NULL;
}

static void keep_within_limits(struct item *item)
{
	int count = item->type == ITEM_CHOICE ? (int)item->max + 1 : 1;

	if (item->type == ITEM_NUMBER)
		item->number = CLAMP(item->number, item->min, item->max);
	else if (item->type == ITEM_CHOICE)
		item->number = ((int)item->number % count + count) % count;
	else if (item->type == ITEM_TEXT)
		item_set_from_client(item, &item->text, item->text);
}

/* NULL after saying why there is none. */
static const struct option *find_option(const struct item *item, const char *word,
					struct client *client)
{
	const char *complaint = *word == '-' ? "Unknown option" : "Found non-option";

	for (const struct option *option = options; option < options + COUNT(options); option++) {
		if (equal(option->name, word) && option->types & 1U << item->type)
			return option;
		if (equal(option->name, word))
			complaint = "Option not valid for menuitem type";
	}
	client_say(client, "huh? %s: \"%.40s\"", complaint, word);
	return NULL;
}

bool item_apply_options(struct item *item, const struct command *command, int first)
{
	bool sets_value = false;

	for (int i = first; i < command->count; i++) {
		const struct option *option =
			find_option(item, command->arguments[i], command->client);

		if (!option)
			continue;
		const char *complaint =
			i + 1 == command->count
				? "Missing value"
				: set_option(item, option, command->arguments[i + 1],
					     command->client);

		if (complaint)
			client_say(command->client, "huh? %s at option: \"%s\"", complaint,
				   option->name);
		/* LCDd reads a bad result again, as the next option. */
		i += !complaint || option->kind != RESULT;
		sets_value |=
			!complaint && (equal(option->name, "-value") || equal(option->name, "-v6"));
		keep_within_limits(item);
	}
	return sets_value;
}

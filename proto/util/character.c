#include "util/character.h"

#include <utf8proc.h>

#include "util/utf8.h"

enum { BEL = 0x07, ESC = 0x1b, C1_OFFSET = 0x40, STRING_END = 0x9c };

static enum escape_state state_behind(uint32_t point)
{
	if (point == ESC)
		return IN_ESCAPE;
	if (point == '[' + C1_OFFSET)
		return IN_SEQUENCE;
	return point >= 0x80 && point < 0xa0 && strchr("]PX^_", (int)point - C1_OFFSET) ? IN_STRING
											: IN_TEXT;
}

bool escape_feed(enum escape_state *state, uint32_t point)
{
	enum escape_state before = *state;

	/* A control string without its terminator ends at the next newline or escape. */
	if (before == IN_STRING && point != ESC && point != '\n') {
		*state = point == BEL || point == STRING_END ? IN_TEXT : IN_STRING;
		return true;
	}
	if (before == IN_TEXT || point < ' ' || point > '~') {
		*state = state_behind(point);
		return *state != IN_TEXT;
	}
	if (before == IN_SEQUENCE)
		*state = point < '@' ? IN_SEQUENCE : IN_TEXT;
	else if (point < '0')
		*state = IN_INTERMEDIATE;
	else
		*state = before == IN_ESCAPE ? state_behind(point + C1_OFFSET) : IN_TEXT;
	return true;
}

/* `text` is just behind the control character. */
static const char *skip_sequence(uint32_t control, const char *text)
{
	enum escape_state state = state_behind(control);

	for (const char *next = text;
	     state != IN_TEXT && *next && escape_feed(&state, utf8_next(&next));)
		text = next;
	return text;
}

static bool is_invisible(uint32_t point)
{
	const utf8proc_property_t *property = utf8proc_get_property((int32_t)point);

	return property->category == UTF8PROC_CATEGORY_CC ||
	       property->category == UTF8PROC_CATEGORY_CF || property->ignorable;
}

static bool is_space(uint32_t point)
{
	utf8proc_category_t category = utf8proc_category((int32_t)point);

	return point == '\t' || category == UTF8PROC_CATEGORY_ZL ||
	       category == UTF8PROC_CATEGORY_ZP;
}

static void append_point(char *utf8, uint32_t point)
{
	size_t length = strlen(utf8);

	if (length + 4 < CHARACTER_SIZE)
		utf8[length +
		     (size_t)utf8proc_encode_char((int32_t)point, (uint8_t *)utf8 + length)] = '\0';
}

static void set_point(uint32_t point, struct character *character)
{
	character->first = point;
	character->single = true;
	character->utf8[utf8proc_encode_char((int32_t)point, (uint8_t *)character->utf8)] = '\0';
}

struct character character_of(uint32_t code_point)
{
	struct character character = { 0 };

	set_point(code_point, &character);
	return character;
}

static void compose(struct character *character)
{
	const utf8proc_option_t options = UTF8PROC_NULLTERM | UTF8PROC_STABLE | UTF8PROC_COMPOSE;
	utf8proc_int32_t points[CHARACTER_SIZE];
	utf8proc_ssize_t count = utf8proc_decompose((const uint8_t *)character->utf8, 0, points,
						    CHARACTER_SIZE, options);

	if (count < 1 || count > CHARACTER_SIZE)
		return;
	count = utf8proc_normalize_utf32(points, count, options);
	set_point((uint32_t)points[0], character);
	character->single = count == 1;
	for (utf8proc_ssize_t i = 1; i < count; i++)
		append_point(character->utf8, (uint32_t)points[i]);
}

/* Normalising is slow, and leaves nearly every lone code point as it is. */
static bool is_composed(uint32_t point)
{
	return point < 0x340 || (point >= 0x388 && point < 0x958) ||
	       (point >= 0x1e00 && point < 0x1f71) || (point >= 0x2add && point < 0xf900) ||
	       utf8proc_get_property((int32_t)point)->decomp_seqindex == UINT16_MAX;
}

static void read_cluster(uint32_t point, const char **text, struct character *character)
{
	utf8proc_int32_t state = 0;

	set_point(point, character);
	for (const char *next = *text; *next; *text = next) {
		uint32_t before = point;

		point = utf8_next(&next);
		if (utf8proc_grapheme_break_stateful((int32_t)before, (int32_t)point, &state))
			break;
		if (!is_invisible(point)) {
			append_point(character->utf8, point);
			character->single = false;
		}
	}
	if (!character->single || !is_composed(character->first))
		compose(character);
}

/* Returns false if what it took off the text is invisible. */
static bool read_character(const char **text, struct character *character)
{
	char byte = **text;

	if (byte == '\n' || (byte >= ' ' && byte <= '~' && (uint8_t)(*text)[1] < 0x80)) {
		set_point((uint32_t) * (*text)++, character);
		return true;
	}
	uint32_t point = utf8_next(text);

	if (is_space(point)) {
		set_point(' ', character);
	} else if (is_invisible(point)) {
		*text = skip_sequence(point, *text);
		return false;
	} else {
		read_cluster(point, text, character);
	}
	return true;
}

bool text_next(const char **text, struct character *character)
{
	while (**text) {
		const char *source = *text;

		if (read_character(text, character)) {
			character->source = source;
			character->source_length = (size_t)(*text - source);
			return true;
		}
	}
	return false;
}

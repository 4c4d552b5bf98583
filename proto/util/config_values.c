#include "util/config_values.h"

#include "util/clock.h"
#include "util/parse.h"
#include "util/suggest.h"

#define SHORTEST_SECONDS 0.01
#define LONGEST_SECONDS (365 * 86400.0)

void wrong_value(struct entries *entries, int key, const char *forms)
{
	mistake(entries, key, "\"%.60s\" will not do; give %s", entries->values[key], forms);
}

bool boolean_value(struct entries *entries, int key, bool otherwise)
{
	if (entries->values[key] && !parse_boolean(entries->values[key], &otherwise))
		wrong_value(entries, key, BOOLEAN_FORMS);
	return otherwise;
}

int word_value(struct entries *entries, int key, const char *const *words, int otherwise)
{
	int index = entries->values[key] ? parse_word(entries->values[key], words) : -1;

	if (index < 0 && entries->values[key])
		wrong_value(entries, key, list_words(words).text);
	return index < 0 ? otherwise : index;
}

double number_value(struct entries *entries, int key, struct range range, double otherwise)
{
	const char *text = entries->values[key];
	double value;

	if (!text)
		return otherwise;
	if (parse_quantity(text, range.unit, &value) && value >= range.min && value <= range.max)
		return value;
	mistake(entries, key, "\"%.60s\" will not do; give a number from %.10g to %.10g", text,
		range.min, range.max);
	return otherwise;
}

static int64_t time_value(struct entries *entries, int key, const char *forms, int64_t otherwise)
{
	const char *text = entries->values[key];
	double seconds;

	if (!text)
		return otherwise;
	if (parse_duration(text, &seconds) && seconds >= SHORTEST_SECONDS &&
	    seconds <= LONGEST_SECONDS)
		return from_seconds(seconds);
	wrong_value(entries, key, forms);
	return otherwise;
}

int64_t duration_value(struct entries *entries, int key, int64_t otherwise)
{
	return time_value(entries, key, DURATION_FORMS ", from 10ms to a year", otherwise);
}

bool is_off(const char *value)
{
	static const char *const words[] = { "off", "no", "false", "none", "never", "0", NULL };

	return parse_word(value, words) >= 0;
}

int64_t interval_value(struct entries *entries, int key, int64_t otherwise)
{
	if (entries->values[key] && is_off(entries->values[key]))
		return NEVER;
	return time_value(entries, key, "off, or " DURATION_FORMS ", from 10ms to a year",
			  otherwise);
}

void text_value(struct entries *entries, int key, char *text, size_t size)
{
	const char *value = entries->values[key];

	if (value && !*value && entries->file->syntax->keys[key].syntax != VALUE_TEXT)
		mistake(entries, key, "the value is missing; give one, or remove the line");
	else if (value && !copy_string(text, size, value))
		mistake(entries, key, "that is too long; keep it to %zu bytes", size - 1);
}

struct list list_value(const struct entries *entries, int key)
{
	static const char separators[] = " \t,;[]";
	const char *rest = entries->values[key] ? entries->values[key] : "";
	struct list list = { 0 };

	while (*(rest += strspn(rest, separators))) {
		bool quoted = *rest == '"' || *rest == '\'';
		const char *ends = quoted ? (*rest++ == '"' ? "\"" : "'") : separators;
		size_t length = strcspn(rest, ends);

		/* The sign of "75 %" is no item. */
		if (*rest != '%' && list.count++ < LIST_MAX)
			copy_string(list.items[list.count - 1], MIN(length + 1, ITEM_SIZE), rest);
		rest += length + (quoted && rest[length]);
	}
	return list;
}

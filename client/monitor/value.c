#include "monitor/value.h"

#include <math.h>

#include "util/character.h"

void append_visible(struct buffer *out, const char *text, size_t limit)
{
	size_t end = out->length + limit;
	struct character character;

	while (text_next(&text, &character) && out->length + strlen(character.utf8) <= end)
		buffer_add(out, character.first == '\n' ? " " : character.utf8);
}

int count_characters(const char *text)
{
	struct character character;
	int count = 0;

	while (text_next(&text, &character))
		count++;
	return count;
}

/* A graph stands still once it is full of one number. */
static void add_to_history(struct value *value)
{
	double *history = value->history;

	value->changed |= value->history_count < MAX_COLS ||
			  !same_bytes(history, history + 1, (MAX_COLS - 1) * sizeof(double));
	if (value->history_count == MAX_COLS)
		memmove(history, history + 1, --value->history_count * sizeof(double));
	history[value->history_count++] = value->number;
}

void value_set(struct value *value, const char *text, double number)
{
	value->changed |= !value->present || !equal(text, buffer_text(&value->text)) ||
			  (!isnan(number) && number != value->number);
	value->present = true;
	value->number = number;
	buffer_truncate(&value->text, 0);
	buffer_add(&value->text, text);
	if (value->used_in_graph && !isnan(number))
		add_to_history(value);
	else
		value->history_count = 0;
}

void value_set_missing(struct value *value)
{
	value->changed |= value->present;
	value->present = false;
	value->number = NAN;
	value->history_count = 0;
	buffer_truncate(&value->text, 0);
}

static void start_reading(struct value *value)
{
	struct value *from = value->from;

	if (value->is_read)
		return;
	value->is_read = true;
	if (!from)
		return;
	value->next_dependent = from->dependents;
	from->dependents = value;
	if (value->field)
		start_reading(from);
	else
		value_use(from);
}

void value_use(struct value *value)
{
	if (!value || value->used)
		return;
	value->used = true;
	start_reading(value);
	value_use(value->min.value);
	value_use(value->max.value);
}

bool value_use_as_number(struct value *value, struct error *error)
{
	value->used_as_number = true;
	return !(value->builtin && value->builtin->is_text) ||
	       refuse(error, "%s is a text, and a number is needed here", value->name);
}

bool value_needs_whole_output(const struct value *value)
{
	return value->json || value->match || value->dependents;
}

size_t value_output_limit(const struct value *value)
{
	return value_needs_whole_output(value) ? LONGEST_OUTPUT : LONGEST_LINE;
}

#include "monitor/update.h"

#include <math.h>
#include <stdio.h>

#include "input/number.h"
#include "monitor/condition.h"
#include "monitor/output.h"
#include "util/config_line.h"
#include "util/parse.h"
#include "util/utf8.h"

#define NO_NUMBER "\"%.60s\" is not a number such as 1234.5, nor a text with just one in it"

static void lose_origin(struct value *value, int64_t now);
static void read_output(struct value *value, struct output *output, int64_t now);

/* The values that come `from` this one stand for as long as it does. */
static void fail_reading(struct value *value, int64_t now)
{
	if (!value->is_failing)
		value->expires = now + value->keep;
	value->is_failing = true;
	if (value->present && now < value->expires)
		return;
	value->expires = NEVER;
	value_set_missing(value);
	for (struct value *other = value->dependents; other; other = other->next_dependent)
		if (!other->field)
			lose_origin(other, now);
}

/* The problem is the origin's, so that it is logged once and not for each field. */
static void lose_origin(struct value *value, int64_t now)
{
	*value->problem.message = '\0';
	fail_reading(value, now);
	for (struct value *other = value->dependents; other; other = other->next_dependent)
		if (other->field)
			lose_origin(other, now);
}

static bool is_scaled(const struct value *value)
{
	return !isnan(value->scale) || !isnan(value->offset);
}

/* Dropping the last digits drops the errors of rounding, so that 3 × 0.1 compares as 0.3. */
static struct number_text apply_scale(const struct value *value, double number)
{
	struct number_text result;
	int digits = 12;

	number = isnan(value->scale) ? number : number * value->scale + 0.0;
	number += isnan(value->offset) ? 0 : value->offset;
	if (!(fabs(number) < 1e12))
		return number_text(number);
	/* An offset that cancels the first digits brings the errors forward. */
	for (double size = 100 * fabs(number); digits && size < fabs(value->offset); digits--)
		size *= 10;
	snprintf(result.text, sizeof result.text, "%.*g", digits, digits ? number : 0);
	return result;
}

/* `number` is NAN where only the text can tell it. On failure the value is left as it was. */
static bool set_reading(struct value *value, const char *text, double number)
{
	bool is_in_text = isnan(number) && !value->builtin && !parse_bare_number(text, &number);
	struct error *problem = &value->problem;
	struct number_text scaled;

	*problem->message = '\0';
	number = is_in_text ? only_number_in(text) : number;
	if (isnan(number) && (is_scaled(value) || !isnan(value->lowest_valid) ||
			      (value->used_as_number && value->keep)))
		return refuse(problem, NO_NUMBER, text);
	if (isnan(number) && value->used_as_number)
		error_set(problem, ERROR_PARAMETER, NO_NUMBER, text);
	if (value->used_as_time && parse_time_of_day(text, value) == NO_TIME)
		error_set(problem, ERROR_PARAMETER, "\"%.60s\" is no time of day such as 7:30",
			  text);
	if (is_scaled(value)) {
		scaled = apply_scale(value, number);
		if (!parse_number(scaled.text, &number))
			return refuse(problem, "%.60s is too large to be scaled", text);
		text = scaled.text;
	}
	if (number < value->lowest_valid || number > value->highest_valid)
		return refuse(problem, "%.12g is outside valid = %.12g..%.12g", number,
			      value->lowest_valid, value->highest_valid);
	value_set(value, text, number);
	value->number_in_text = is_in_text && !is_scaled(value);
	value->is_failing = false;
	return true;
}

static bool set_from_piece(struct value *value, const struct piece *piece)
{
	struct buffer visible = { 0 };

	buffer_reserve(&visible, 0);
	append_visible(&visible, buffer_text(&piece->text), LONGEST_LINE);
	bool valid = set_reading(value, value->builtin ? visible.data : trim_blanks(visible.data),
				 piece->number);

	buffer_free(&visible);
	return valid;
}

/* A value that picks nothing from its output hands all of it on, and not just its first line. */
static void hand_on(struct value *value, struct output *whole, int64_t now)
{
	bool is_whole = !value->field && !value->json && !value->match && !is_scaled(value);
	struct output own = { buffer_text(&value->text),
			      value->number_in_text ? NAN : value->number, NEVER };
	int64_t expires = whole->expires;

	whole->expires += expires == NEVER ? 0 : value->keep;
	for (struct value *other = value->dependents; other; other = other->next_dependent)
		if (!other->field)
			read_output(other, is_whole ? whole : &own, now);
	whole->expires = expires;
	cJSON_Delete(own.json);
}

static void read_own_value(struct value *value, struct output *output, int64_t now)
{
	struct piece piece;
	enum finding finding = output_pick(output, value, &piece, &value->problem);
	bool stands = finding == LACKING && output->is_line;

	if (finding == LACKING && (!stands || (!value->present && !*value->problem.message)))
		output_explain_lack(output, value, &value->problem);
	if (finding == FOUND && set_from_piece(value, &piece)) {
		value->expires = output->expires;
		hand_on(value, output, now);
	} else if (!stands) {
		fail_reading(value, now);
	}
	buffer_free(&piece.text);
}

static void read_output(struct value *value, struct output *output, int64_t now)
{
	if (value->used) {
		read_own_value(value, output, now);
	} else {
		*value->problem.message = '\0';
		value->is_failing = false;
	}
	for (struct value *other = value->dependents; other; other = other->next_dependent)
		if (other->field)
			read_output(other, output, now);
}

void update_from_output(struct value *value, const char *text, bool is_cut, int64_t now)
{
	bool expires = value->every_line && value->timeout != NEVER;
	struct output output = { skip_byte_order_mark(text), NAN,
				 expires ? now + value->timeout : NEVER, value->every_line,
				 is_cut };

	read_output(value, &output, now);
	cJSON_Delete(output.json);
}

void update_from_sample(struct value *value, const struct sample *sample, int64_t now)
{
	struct output output = { sample->text, sample->number, NEVER };

	read_output(value, &output, now);
	cJSON_Delete(output.json);
}

void update_from_failure(struct value *value, const struct error *error, int64_t now)
{
	lose_origin(value, now);
	value->problem = *error;
}

void update_if_expired(struct value *value, int64_t now)
{
	if (now < value->expires)
		return;
	if (!value->is_failing)
		error_set(&value->problem, ERROR_LIMIT, "no line has had it within the timeout");
	fail_reading(value, now);
}

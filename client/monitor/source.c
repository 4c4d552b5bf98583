#include "monitor/source.h"

#include <math.h>

#include "cli/messages.h"
#include "input/charset.h"
#include "monitor/child.h"
#include "monitor/reader.h"

#define FIRST_BACK_OFF SECOND
#define LONGEST_BACK_OFF (30 * SECOND)

/* Between the two samples that a rate needs at first. */
#define SHORT_INTERVAL (150 * MILLISECOND)

/* A value must have worked for this long before its next failure is logged. */
#define RECOVERY (60 * SECOND)

struct source {
	struct value *value;
	struct reader *reader; /* NULL for a command */
	struct child child;

	bool reading;	     /* a reading has begun, and has neither ended nor timed out */
	bool has_result;     /* a reading has succeeded or failed */
	int64_t start, due;  /* of the latest reading, and the next */
	int64_t deadline;    /* NEVER unless a reading could time out */
	int64_t back_off;    /* before a command with every = line is started again */
	int64_t quiet_until; /* failures before this time are not logged */
};

static void log_once(struct source *source, const struct error *error, int64_t now)
{
	if (now >= source->quiet_until)
		log_notice("%s: %s", source->value->name, error->message);
	source->quiet_until = NEVER;
}

static void record_failure(struct source *source, const struct error *error, int64_t now)
{
	source->has_result = true;
	value_set_missing(source->value);
	log_once(source, error, now);
}

static void record_success(struct source *source, int64_t now)
{
	const struct value *value = source->value;
	struct error error;

	source->has_result = true;
	if (value->used_as_number && isnan(value->number) && value->text.length) {
		error_set(&error, ERROR_PARAMETER, "\"%.60s\" is not a number such as 1234.5",
			  value->text.data);
		log_once(source, &error, now);
	} else if (source->quiet_until == NEVER) {
		source->quiet_until = now + RECOVERY;
	}
}

static void record_output(struct source *source, const char *output, int64_t now)
{
	bool was_cut = strlen(output) >= value_output_limit(source->value);
	struct converter converter = { 0 };
	struct buffer text = { 0 };
	struct error error;

	buffer_add(&converter.held, output);
	converter_run(&converter, !was_cut, &text);
	if (value_parse(source->value, buffer_text(&text), &error))
		record_success(source, now);
	else
		record_failure(source, &error, now);
	converter_free(&converter);
	buffer_free(&text);
}

/* Readings fall on multiples of their interval, so that one wake-up serves many values. */
static void end_reading(struct source *source, int64_t now)
{
	const struct value *value = source->value;

	source->reading = false;
	source->deadline = NEVER;
	child_stop(&source->child);
	if (value->every_line) {
		if (now - source->start > LONGEST_BACK_OFF)
			source->back_off = FIRST_BACK_OFF;
		source->due = now + source->back_off;
		source->back_off = MIN(2 * source->back_off, LONGEST_BACK_OFF);
		return;
	}
	int64_t earliest = MAX(now, source->start + value->every / 2);

	source->due = earliest - earliest % value->every + value->every;
}

static void record_reader_result(struct source *source, int64_t now)
{
	const struct reading *result = reader_result(source->reader);
	const struct sample *sample = &result->sample;

	end_reading(source, now);
	if (result->failed) {
		record_failure(source, &result->error, now);
	} else if (source->value->file) {
		record_output(source, buffer_text(&result->output), now);
	} else if (sample->incomplete) {
		source->due = now + SHORT_INTERVAL;
	} else {
		value_set(source->value, sample->text, sample->number);
		record_success(source, now);
		if (sample->valid_for)
			source->due = MIN(source->due, now + sample->valid_for + MILLISECOND);
	}
}

/* Of the lines that came together only the last can be shown. */
static void record_last_line(struct source *source, int64_t now)
{
	struct buffer *output = &source->child.output;
	char *end = output->length ? strrchr(output->data, '\n') : NULL;

	if (!end)
		return;
	*end = '\0';
	const char *before = strrchr(output->data, '\n');

	record_output(source, before ? before + 1 : output->data, now);
	buffer_consume(output, (size_t)(end + 1 - output->data));
	if (source->value->timeout != NEVER)
		source->deadline = now + source->value->timeout;
}

static void record_command_result(struct source *source, int64_t now)
{
	struct error error;

	if (!child_succeeded(&source->child, &error)) {
		error_prefix(&error, "the command ended with ");
		record_failure(source, &error, now);
	} else if (source->value->every_line) {
		error_set(&error, ERROR_PARAMETER,
			  "the command ended, though with every = line it should keep running");
		record_failure(source, &error, now);
	} else {
		record_output(source, buffer_text(&source->child.output), now);
	}
	end_reading(source, now);
}

static void follow_command(struct source *source, int64_t now)
{
	struct buffer *output = &source->child.output;

	if (source->value->every_line)
		record_last_line(source, now);
	buffer_truncate(output, MIN(output->length, value_output_limit(source->value)));
	if (source->child.ended)
		record_command_result(source, now);
}

static void time_out(struct source *source, int64_t now)
{
	struct error error;

	error_set(&error, ERROR_LIMIT, "there was no %s within its timeout of %g s",
		  source->value->every_line ? "new line" : "result",
		  to_seconds(source->value->timeout));
	record_failure(source, &error, now);
	source->deadline = NEVER;
	if (!source->value->every_line)
		end_reading(source, now);
}

static void begin_reading(struct source *source, int64_t now)
{
	const struct value *value = source->value;
	struct error error;

	source->reading = true;
	source->start = now;
	source->deadline = value->timeout == NEVER ? NEVER : now + value->timeout;
	if (source->reader && reader_is_busy(source->reader)) {
		/* It still hangs in a reading that has timed out. */
		end_reading(source, now);
	} else if (source->reader) {
		reader_start(source->reader, now);
	} else if (!child_start(&source->child, value->command, &error)) {
		record_failure(source, &error, now);
		end_reading(source, now);
	}
}

static void update(struct source *source, int64_t now)
{
	if (source->child.started)
		follow_command(source, now);
	else if (!source->reading && now >= source->due)
		begin_reading(source, now);
	if (source->reading && source->reader && !reader_is_busy(source->reader))
		record_reader_result(source, now);
	if (now >= source->deadline)
		time_out(source, now);
}

int64_t sources_update(struct sources *sources, int64_t now)
{
	int64_t next = NEVER;

	for (size_t i = 0; i < sources->count; i++) {
		struct source *source = &sources->list[i];

		update(source, now);
		next = MIN(next, source->reading ? source->deadline : source->due);
	}
	return next;
}

bool sources_all_tried(const struct sources *sources)
{
	for (size_t i = 0; i < sources->count; i++)
		if (!sources->list[i].has_result)
			return false;
	return true;
}

bool sources_are_reading(const struct sources *sources)
{
	for (size_t i = 0; i < sources->count; i++)
		if (sources->list[i].reading && !sources->list[i].value->every_line)
			return true;
	return false;
}

void sources_start(struct sources *sources, const struct monitor_config *config)
{
	*sources = (struct sources){ must(calloc(config->value_count + 1, sizeof(struct source))) };
	for (size_t i = 0; i < config->value_count; i++) {
		struct value *value = config->values[i];

		if (value->used)
			sources->list[sources->count++] = (struct source){
				.value = value,
				.reader = value->command ? NULL : reader_new(value),
				.deadline = NEVER,
				.back_off = FIRST_BACK_OFF,
			};
	}
}

void sources_stop(struct sources *sources)
{
	for (size_t i = 0; i < sources->count; i++) {
		reader_free(sources->list[i].reader);
		child_stop(&sources->list[i].child);
	}
	free(sources->list);
	*sources = (struct sources){ 0 };
}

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
	int64_t start;	     /* of the latest reading */
	ev_timer timer;	     /* for the timeout while it is reading, else for the next reading */
	int64_t back_off;    /* before a command with every = line is started again */
	int64_t quiet_until; /* failures before this time are not logged */
};

static ev_async thread_done;

static void log_once(struct source *source, const struct error *error)
{
	if (clock_now() >= source->quiet_until)
		log_notice("%s: %s", source->value->name, error->message);
	source->quiet_until = NEVER;
}

static void record_failure(struct source *source, const struct error *error)
{
	source->has_result = true;
	value_set_missing(source->value);
	log_once(source, error);
}

static void record_success(struct source *source)
{
	const struct value *value = source->value;
	struct error error;

	source->has_result = true;
	if (value->used_as_number && isnan(value->number) && value->text.length) {
		error_set(&error, ERROR_PARAMETER, "\"%.60s\" is not a number such as 1234.5",
			  value->text.data);
		log_once(source, &error);
	} else if (source->quiet_until == NEVER) {
		source->quiet_until = clock_now() + RECOVERY;
	}
}

static void record_output(struct source *source, const char *output)
{
	bool was_cut = strlen(output) >= value_output_limit(source->value);
	struct converter converter = { 0 };
	struct buffer text = { 0 };
	struct error error;

	buffer_add(&converter.held, output);
	converter_run(&converter, !was_cut, &text);
	if (value_parse(source->value, buffer_text(&text), &error))
		record_success(source);
	else
		record_failure(source, &error);
	converter_free(&converter);
	buffer_free(&text);
}

/* Readings fall on multiples of their interval, so that one wake-up serves many values. */
static int64_t next_reading(struct source *source, int64_t now)
{
	const struct value *value = source->value;

	if (value->every_line) {
		source->back_off =
			now - source->start > LONGEST_BACK_OFF
				? FIRST_BACK_OFF
				: CLAMP(2 * source->back_off, FIRST_BACK_OFF, LONGEST_BACK_OFF);
		return now + source->back_off;
	}
	int64_t earliest = MAX(now, source->start + value->every / 2);

	return earliest - earliest % value->every + value->every;
}

/* The next one begins after `longest_pause` at the latest. */
static void end_reading(struct source *source, int64_t longest_pause)
{
	int64_t now = clock_now();
	int64_t pause = next_reading(source, now) - now;

	source->reading = false;
	child_stop(&source->child);
	timer_set(&source->timer, now + MIN(pause, longest_pause));
}

static void restart_timeout(struct source *source)
{
	int64_t timeout = source->value->timeout;

	timer_set(&source->timer, timeout == NEVER ? NEVER : clock_now() + timeout);
}

static void collect_reading(struct source *source)
{
	if (!source->reading || !source->reader || !reader_result(source->reader))
		return;
	const struct reading *result = reader_result(source->reader);
	const struct sample *sample = &result->sample;
	int64_t longest_pause = NEVER;

	if (result->failed) {
		record_failure(source, &result->error);
	} else if (source->value->file) {
		record_output(source, buffer_text(&result->output));
	} else if (sample->incomplete) {
		longest_pause = SHORT_INTERVAL;
	} else {
		value_set(source->value, sample->text, sample->number);
		record_success(source);
		if (sample->valid_for)
			longest_pause = sample->valid_for + MILLISECOND;
	}
	end_reading(source, longest_pause);
}

static void on_thread_done(struct ev_loop *ev, ev_async *watcher, int events)
{
	const struct sources *sources = watcher->data;

	for (size_t i = 0; i < sources->count; i++)
		collect_reading(&sources->list[i]);
}

/* Of the lines that came together only the last can be shown. */
static void record_last_line(struct source *source)
{
	struct buffer *output = &source->child.output;
	char *end = output->length ? strrchr(output->data, '\n') : NULL;

	if (!end)
		return;
	*end = '\0';
	const char *before = strrchr(output->data, '\n');

	record_output(source, before ? before + 1 : output->data);
	buffer_consume(output, (size_t)(end + 1 - output->data));
	restart_timeout(source);
}

static void record_command_result(struct source *source)
{
	struct error error;

	if (!child_succeeded(&source->child, &error)) {
		error_prefix(&error, "the command ended with ");
		record_failure(source, &error);
	} else if (source->value->every_line) {
		error_set(&error, ERROR_PARAMETER,
			  "the command ended, though with every = line it should keep running");
		record_failure(source, &error);
	} else {
		record_output(source, buffer_text(&source->child.output));
	}
	end_reading(source, NEVER);
}

static void follow_command(struct child *child)
{
	struct source *source = CONTAINER_OF(child, struct source, child);
	struct buffer *output = &source->child.output;

	if (source->value->every_line)
		record_last_line(source);
	buffer_truncate(output, MIN(output->length, value_output_limit(source->value)));
	if (source->child.ended)
		record_command_result(source);
}

static void time_out(struct source *source)
{
	struct error error;

	error_set(&error, ERROR_LIMIT, "there was no %s within its timeout of %g s",
		  source->value->every_line ? "new line" : "result",
		  to_seconds(source->value->timeout));
	record_failure(source, &error);
	if (!source->value->every_line)
		end_reading(source, NEVER);
}

static void begin_reading(struct source *source)
{
	struct error error;

	source->reading = true;
	source->start = clock_now();
	restart_timeout(source);
	if (source->reader && !reader_result(source->reader)) {
		/* It still hangs in a reading that has timed out. */
		end_reading(source, NEVER);
	} else if (source->reader) {
		reader_start(source->reader, source->start);
		collect_reading(source);
	} else if (!child_start(&source->child, source->value->command, follow_command, &error)) {
		record_failure(source, &error);
		end_reading(source, NEVER);
	}
}

static void on_timer(struct ev_loop *ev, ev_timer *timer, int events)
{
	struct source *source = CONTAINER_OF(timer, struct source, timer);

	if (source->reading)
		time_out(source);
	else
		begin_reading(source);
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
	ev_async_init(&thread_done, on_thread_done);
	thread_done.data = sources;
	ev_async_start(main_loop(), &thread_done);
	for (size_t i = 0; i < config->value_count; i++) {
		struct value *value = config->values[i];

		if (!value->used)
			continue;
		struct source *source = &sources->list[sources->count++];

		source->value = value;
		source->reader = value->command ? NULL : reader_new(value, &thread_done);
		ev_init(&source->timer, on_timer);
		begin_reading(source);
	}
}

void sources_stop(struct sources *sources)
{
	for (size_t i = 0; i < sources->count; i++) {
		timer_set(&sources->list[i].timer, NEVER);
		reader_free(sources->list[i].reader);
		child_stop(&sources->list[i].child);
	}
	ev_async_stop(main_loop(), &thread_done);
	free(sources->list);
	*sources = (struct sources){ 0 };
}

#include "monitor/source.h"

#include "cli/messages.h"
#include "input/charset.h"
#include "monitor/child.h"
#include "monitor/reader.h"
#include "monitor/update.h"

/* Before a command with every = line is started again. */
#define FIRST_BACK_OFF SECOND
#define LONGEST_BACK_OFF (30 * SECOND)

/* Before any other reading that has failed is tried again. */
#define FIRST_RETRY (2 * SECOND)

/* A command with every = line may have nothing to say for hours. */
#define WAIT_FOR_LINE (2 * SECOND)

/* Between the two samples that a rate needs at first. */
#define SHORT_INTERVAL (150 * MILLISECOND)

/* A value must have worked for this long before its next failure is logged. */
#define RECOVERY (60 * SECOND)

struct source {
	struct value *value;
	struct reader *reader; /* NULL for a command */
	struct child child;

	bool reading;	 /* a reading has begun, and has neither ended nor timed out */
	bool has_result; /* a reading has failed, or has given its values */
	bool errors_logged;
	int64_t start;	       /* of the latest reading */
	ev_timer timer;	       /* for the timeout while it is reading, else for the next reading */
	ev_timer expiry;       /* for the first of its values to run out */
	int64_t patient_until; /* 0 before the first line after a start or a timeout */
	int64_t back_off;      /* the pause after the latest failure */
};

/* Of a source's value, and of all the fields and values that come from it. */
struct survey {
	int64_t now, first_expiry;
	int64_t patient_until;	   /* with a value that the first lines lack */
	bool has_good, has_absent; /* among those that no other comes from */
	bool has_unusable; /* one was there, and failed; a field that is lacking may never come */
};

static ev_async thread_done;

static void survey_values(struct value *value, struct survey *survey)
{
	update_if_expired(value, survey->now);
	bool has_problem = *value->problem.message,
	     is_absent = !value->present && !value->is_failing;
	bool is_lacking = has_problem && value->problem.code == ERROR_NOT_FOUND;

	if (is_lacking && survey->now < survey->patient_until) {
		is_absent = true;
		survey->first_expiry = MIN(survey->first_expiry, survey->patient_until);
		has_problem = false;
	}
	if (has_problem && survey->now >= value->quiet_until)
		log_notice("%s: %s", value->name, value->problem.message);
	if (has_problem)
		value->quiet_until = NEVER;
	else if (value->quiet_until == NEVER)
		value->quiet_until = survey->now + RECOVERY;
	survey->first_expiry = MIN(survey->first_expiry, value->expires);
	survey->has_good |= !value->dependents && !has_problem && !value->is_failing;
	survey->has_unusable |= has_problem && !is_lacking;
	survey->has_absent |= !value->dependents && is_absent;
	for (struct value *other = value->dependents; other; other = other->next_dependent)
		survey_values(other, survey);
}

/* Logs what is wrong with the values. Tells whether the reading may stand until the next. */
static bool settle_values(struct source *source)
{
	struct survey survey = { clock_now(), NEVER, source->patient_until };

	survey_values(source->value, &survey);
	timer_set(&source->expiry, survey.first_expiry);
	source->has_result |= !survey.has_absent || source->value->is_failing;
	return survey.has_good && !survey.has_unusable && !source->value->is_failing;
}

static void on_expiry(struct ev_loop *ev, ev_timer *timer, int events)
{
	settle_values(CONTAINER_OF(timer, struct source, expiry));
}

static void record_output(struct source *source, const char *output)
{
	bool was_cut = strlen(output) >= value_output_limit(source->value);
	struct buffer text = { 0 };

	charset_convert(output, was_cut, &text);
	update_from_output(source->value, buffer_text(&text), was_cut, clock_now());
	buffer_free(&text);
}

/* Readings fall on multiples of their interval, so that one wake-up serves many values. */
static int64_t next_reading(struct source *source, bool has_failed, int64_t now)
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
	int64_t regular = earliest - earliest % value->every + value->every;

	source->back_off = has_failed ? CLAMP(2 * source->back_off, FIRST_RETRY, value->every) : 0;
	return has_failed ? MIN(regular, now + source->back_off) : regular;
}

/* The next one begins after `longest_pause` at the latest. */
static void end_reading(struct source *source, int64_t longest_pause)
{
	int64_t now = clock_now();
	int64_t pause = next_reading(source, !settle_values(source), now) - now;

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
		update_from_failure(source->value, &result->error, clock_now());
	} else if (source->value->file) {
		record_output(source, buffer_text(&result->output));
	} else if (sample->incomplete) {
		longest_pause = SHORT_INTERVAL;
	} else {
		update_from_sample(source->value, sample, clock_now());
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

/* Of the lines that came together only the last can be shown, unless each may have other fields. */
static void record_lines(struct source *source)
{
	struct buffer *output = &source->child.output;
	char *end = output->length ? strrchr(output->data, '\n') : NULL, *rest = output->data;

	if (!end)
		return;
	*end = '\0';
	if (!value_needs_whole_output(source->value) && strchr(rest, '\n'))
		rest = strrchr(rest, '\n') + 1;
	restart_timeout(source);
	if (!source->patient_until)
		source->patient_until = clock_now() + WAIT_FOR_LINE / 2;
	while (rest)
		record_output(source, strsep(&rest, "\n"));
	buffer_consume(output, (size_t)(end + 1 - output->data));
	settle_values(source);
}

/* A pipeline has the status of its last program, so "missing | wc -l" succeeds with a 0. */
static void log_first_error_output(struct source *source)
{
	struct error error = { 0 };

	if (source->errors_logged || !source->child.tails[ERRORS].length)
		return;
	child_append_last_words(&source->child, &error);
	log_notice("%s: the command succeeded, but wrote to standard error%s", source->value->name,
		   error.message);
	source->errors_logged = true;
}

static void record_command_result(struct source *source)
{
	const char *output = buffer_text(&source->child.output);
	struct error error, *problem = &source->value->problem;

	if (!child_succeeded(&source->child, &error)) {
		error_prefix(&error, "the command ended with ");
		update_from_failure(source->value, &error, clock_now());
	} else if (source->value->every_line) {
		error_set(&error, ERROR_PARAMETER,
			  "the command ended, though with every = line it should keep running");
		child_append_last_words(&source->child, &error);
		update_from_failure(source->value, &error, clock_now());
	} else {
		record_output(source, output);
		error_set(&error, ERROR_NOT_FOUND, "the command printed nothing but an error");
		if (!output[strspn(output, " \t\r\n")] &&
		    child_append_last_words(&source->child, &error))
			*problem = error;
		else
			log_first_error_output(source);
	}
	end_reading(source, NEVER);
}

static void follow_command(struct child *child)
{
	struct source *source = CONTAINER_OF(child, struct source, child);
	struct buffer *output = &source->child.output;

	if (source->value->every_line)
		record_lines(source);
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
	if (!source->value->every_line)
		child_append_last_words(&source->child, &error);
	update_from_failure(source->value, &error, clock_now());
	source->patient_until = 0;
	if (source->value->every_line)
		settle_values(source);
	else
		end_reading(source, NEVER);
}

static void begin_reading(struct source *source)
{
	struct error error;

	source->reading = true;
	source->start = clock_now();
	source->patient_until = 0;
	restart_timeout(source);
	if (source->reader && !reader_result(source->reader)) {
		/* It still hangs in a reading that has timed out. */
		end_reading(source, NEVER);
	} else if (source->reader) {
		reader_start(source->reader, source->start);
		collect_reading(source);
	} else if (!child_start(&source->child, source->value->command, follow_command, &error)) {
		update_from_failure(source->value, &error, clock_now());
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

int64_t sources_longest_wait(const struct sources *sources)
{
	int64_t longest = 0;

	for (size_t i = 0; i < sources->count; i++) {
		const struct value *value = sources->list[i].value;

		if (!sources->list[i].has_result)
			longest = MAX(longest, value->every_line ? WAIT_FOR_LINE : value->timeout);
	}
	return longest;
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

		if (!value->is_read || value->from)
			continue;
		struct source *source = &sources->list[sources->count++];

		source->value = value;
		source->reader = value->command ? NULL : reader_new(value, &thread_done);
		ev_init(&source->timer, on_timer);
		ev_init(&source->expiry, on_expiry);
		begin_reading(source);
	}
}

void sources_stop(struct sources *sources)
{
	for (size_t i = 0; i < sources->count; i++) {
		timer_set(&sources->list[i].timer, NEVER);
		timer_set(&sources->list[i].expiry, NEVER);
		reader_free(sources->list[i].reader);
		child_stop(&sources->list[i].child);
	}
	ev_async_stop(main_loop(), &thread_done);
	free(sources->list);
	*sources = (struct sources){ 0 };
}

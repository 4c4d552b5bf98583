/* Drives the backlight's and the contrast's outputs, so that no bus transfer delays them. */
#include <sched.h>
#include <stdatomic.h>

#include "base/wait.h"
#include "hardware/light/dimmer.h"
#include "hardware/threads/thread.h"
#include "util/clock.h"

#define LONGEST_HEAD_START (100 * MICROSECOND)

struct channel_state {
	struct output_spec spec;
	struct output *output; /* NULL while it fails, or if there is none */
	uint32_t duty;
	struct dimmer dimmer;
	struct error error;
	struct retry retry;
};

struct light_thread {
	struct hardware_thread base;
	struct channel_state channels[CHANNELS];
	atomic_int current;	 /* the channel being driven, to name it if that blocks */
	int64_t alarm, lateness; /* when it asked to be woken, and how late that usually is */
};

static const struct output_kind *kind_of(const struct channel_state *channel)
{
	return output_kind_of(channel->spec.type);
}

static bool is_dimmed_in_software(const struct channel_state *channel)
{
	return channel->spec.type == OUTPUT_GPIO && channel->spec.frequency;
}

static bool open_output(struct channel_state *channel, enum channel index, uint32_t duty)
{
	channel->output = must(calloc(1, kind_of(channel)->size));
	*channel->output = (struct output){ kind_of(channel), &channel->spec };
	return kind_of(channel)->open(channel->output, index, duty, &channel->error);
}

static void close_output(struct channel_state *channel)
{
	if (channel->output && channel->output->kind->close)
		channel->output->kind->close(channel->output);
	free(channel->output);
	channel->output = NULL;
	channel->dimmer = (struct dimmer){ .next_edge = NEVER };
}

static void give_up(struct channel_state *channel)
{
	close_output(channel);
	retry_later(&channel->retry);
}

static void set_duty(struct channel_state *channel, enum channel index, uint32_t duty)
{
	if (!kind_of(channel) ||
	    (channel->output ? duty == channel->duty : clock_now() < channel->retry.at))
		return;
	channel->duty = duty;
	if (is_dimmed_in_software(channel)) {
		dimmer_set(&channel->dimmer, channel->spec.frequency, duty, clock_now());
		duty = channel->dimmer.lit * FULL_DUTY;
	}
	if (channel->output ? kind_of(channel)->set(channel->output, duty, &channel->error)
			    : open_output(channel, index, duty))
		channel->retry = (struct retry){ 0 };
	else
		give_up(channel);
	worker_note_progress();
}

static struct channel_state *next_to_toggle(struct light_thread *thread)
{
	struct channel_state *next = thread->channels;

	for (struct channel_state *channel = next; channel < thread->channels + COLORS; channel++)
		if (channel->output &&
		    (!next->output || channel->dimmer.next_edge < next->dimmer.next_edge))
			next = channel;
	return next;
}

/* The end of a pulse sets the brightness, so the thread wakes early for it and spins the rest. */
static int64_t wake_time(const struct light_thread *thread, const struct dimmer *dimmer)
{
	if (dimmer->next_edge == NEVER || !dimmer->lit)
		return dimmer->next_edge;
	return dimmer->next_edge - MIN(thread->lateness, dimmer->period / 20);
}

/* Makes the edges of software PWM that are due, and returns when to wake for the next. */
static int64_t toggle_lines(struct light_thread *thread)
{
	for (int edges = 0;; edges++) {
		struct channel_state *channel = next_to_toggle(thread);

		if (!channel->output)
			return NEVER;
		int64_t wake = wake_time(thread, &channel->dimmer);

		if (wake > clock_now() || edges == 2 * COLORS)
			return wake;
		thread->current = (int)(channel - thread->channels);
		wait_until(channel->dimmer.next_edge);
		if (kind_of(channel)->set(channel->output, !channel->dimmer.lit * FULL_DUTY,
					  &channel->error))
			dimmer_toggled(&channel->dimmer, clock_now());
		else
			give_up(channel);
	}
}

static void learn_lateness(struct light_thread *thread)
{
	int64_t late = clock_now() - thread->alarm;

	if (thread->alarm && late > 0)
		thread->lateness += (MIN(late, LONGEST_HEAD_START) - thread->lateness) / 8;
}

/* Where it is allowed, this keeps a spinning panel thread from delaying an edge on one core. */
static void ask_for_priority(void)
{
	pthread_setschedparam(pthread_self(), SCHED_FIFO,
			      &(struct sched_param){ .sched_priority = 1 });
}

static bool is_still_used(const struct output_spec *old, const struct output_spec specs[CHANNELS])
{
	for (const struct output_spec *spec = specs; spec < specs + CHANNELS; spec++)
		if (spec->type == old->type && spec->number == old->number &&
		    equal(spec->name, old->name))
			return true;
	return false;
}

/* An output that the config no longer names is left dark. */
static void release(struct output *output)
{
	struct error ignored;

	output->kind->set(output, 0, &ignored);
	if (output->kind->release)
		output->kind->release(output);
}

/* Outputs that stay the same are not disturbed. */
static void apply_specs(struct light_thread *thread, const struct output_spec specs[CHANNELS])
{
	for (int i = 0; i < CHANNELS; i++) {
		struct channel_state *channel = &thread->channels[i];

		if (same_bytes(&channel->spec, &specs[i], sizeof channel->spec))
			continue;
		thread->current = i;
		if (channel->output && !is_still_used(&channel->spec, specs))
			release(channel->output);
		close_output(channel);
		memcpy(&channel->spec, &specs[i], sizeof channel->spec);
		channel->retry = (struct retry){ 0 };
		if (is_dimmed_in_software(channel))
			ask_for_priority();
	}
}

static const char *section_of(enum channel channel)
{
	return channel == CONTRAST ? "contrast" : "backlight";
}

/* Returns when to try a failing output again. */
static int64_t update_report(struct light_thread *thread)
{
	struct thread_report *report = &thread->base.report;
	struct error reason = { 0 };
	int64_t retry = NEVER;

	report->done = thread->base.message.number;
	report->switched = 0;
	for (int i = CHANNELS - 1; i >= 0; i--) {
		const struct channel_state *channel = &thread->channels[i];

		if (channel->output) {
			report->switched |= channel->output->switched ? BIT(i) : 0;
			if (channel->output->notice && !*reason.message)
				error_set(&reason, ERROR_OFFLINE, "%s: %s", section_of(i),
					  channel->output->notice);
		} else if (kind_of(channel)) {
			error_set(&reason, ERROR_OFFLINE, "%s: %s", section_of(i),
				  channel->error.message);
			retry = MIN(retry, channel->retry.at);
		}
	}
	copy_string(report->reason, sizeof report->reason, reason.message);
	return retry;
}

static int64_t step(struct hardware_thread *base)
{
	struct light_thread *thread = CONTAINER_OF(base, struct light_thread, base);
	const struct levels *levels = &base->message.frame.levels;

	learn_lateness(thread);
	apply_specs(thread, base->message.settings.outputs);
	for (enum channel i = RED; i < CHANNELS; i++) {
		uint32_t duty = levels->duty[i];

		/* Dimming ends with the daemon, and leaves each line at what is nearest. */
		if (base->stopping && is_dimmed_in_software(&thread->channels[i]))
			duty = levels->lit & BIT(i) ? FULL_DUTY : 0;
		thread->current = (int)i;
		set_duty(&thread->channels[i], i, duty);
	}
	int64_t edge = toggle_lines(thread), retry = update_report(thread);

	for (int i = 0; i < CHANNELS && base->stopping; i++)
		close_output(&thread->channels[i]);
	thread->alarm = MIN(edge, retry);
	return thread->alarm;
}

static bool frames_differ(const struct hardware_settings *settings, const struct frame *a,
			  const struct frame *b)
{
	for (int i = 0; i < CHANNELS; i++)
		if (output_kind_of(settings->outputs[i].type) &&
		    a->levels.duty[i] != b->levels.duty[i])
			return true;
	return false;
}

static void explain_block(const struct hardware_thread *base, struct error *error)
{
	int channel = CONTAINER_OF(base, struct light_thread, base)->current;
	const char *name = base->message.settings.outputs[channel].name;

	error_set(error, ERROR_OFFLINE,
		  "%s: %s blocks, so no output can be changed; dmesg may tell why",
		  section_of(channel), *name ? name : "the output that was removed");
}

const struct thread_kind light_thread_kind = {
	.size = sizeof(struct light_thread),
	.reports_each_frame = true,
	.frames_differ = frames_differ,
	.step = step,
	.explain_block = explain_block,
};

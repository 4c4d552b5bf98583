#include "hardware/input/switches.h"

#include "util/basics.h"
#include "util/clock.h"

#define KNOB_BOUNCE (5 * MILLISECOND)
#define BACK_HOLD (600 * MILLISECOND)
#define REPEAT_DELAY (500 * MILLISECOND)

/* At first slowly enough to read each entry, and then fast enough for a long list. */
#define SLOW_REPEAT (200 * MILLISECOND)
#define FAST_REPEAT (60 * MILLISECOND)
enum { SLOW_REPEATS = 8 };

void button_start(struct button *button, bool closed)
{
	button->closed = button->pressed = closed;
	button->held_due = NEVER;
}

static void settle(struct button *button, int64_t time, struct key_sink *sink)
{
	bool was_short = button->held_due != NEVER;

	button->pressed = button->closed;
	button->repeats = 0;
	button->held_due = !button->pressed		? NEVER
			   : button->holding_is_back	? time + BACK_HOLD
			   : button->key <= INPUT_RIGHT ? time + REPEAT_DELAY
							: NEVER;
	if (button->holding_is_back ? !button->pressed && was_short : button->pressed)
		sink->press(sink, button->key, false);
}

/* A repetition that is late is not made up for. */
static void act_on_holding(struct button *button, int64_t now, struct key_sink *sink)
{
	int64_t period = ++button->repeats < SLOW_REPEATS ? SLOW_REPEAT : FAST_REPEAT;

	button->held_due = button->holding_is_back ? NEVER : now + period;
	sink->press(sink, button->holding_is_back ? INPUT_BACK : button->key,
		    !button->holding_is_back);
}

int64_t button_settling_time(const struct button *button)
{
	return button->closed == button->pressed ? NEVER : button->changed + button->debounce;
}

int64_t button_advance(struct button *button, int64_t now, struct key_sink *sink)
{
	while (MIN(button_settling_time(button), button->held_due) <= now) {
		if (button_settling_time(button) <= button->held_due)
			settle(button, button_settling_time(button), sink);
		else
			act_on_holding(button, now, sink);
	}
	return MIN(button_settling_time(button), button->held_due);
}

void button_set(struct button *button, bool closed, int64_t time, struct key_sink *sink)
{
	button_advance(button, time, sink);
	if (closed != button->closed)
		button->changed = time;
	button->closed = closed;
}

/* Turned so that A leads, this counts 0, 1, 2, 3. At 0 both contacts are open. */
static int phase_of(const struct knob *knob)
{
	return knob->closed[1] << 1 | (knob->closed[0] != knob->closed[1]);
}

static void reach_detent(struct knob *knob, struct key_sink *sink)
{
	if (2 * abs(knob->travel) > knob->steps)
		sink->press(sink, knob->travel > 0 ? INPUT_CW : INPUT_CCW, false);
	knob->travel = 0;
	knob->bounces_until = 0;
}

int64_t knob_advance(struct knob *knob, int64_t now, struct key_sink *sink)
{
	if (knob->bounces_until && knob->bounces_until <= now)
		reach_detent(knob, sink);
	return knob->bounces_until ? knob->bounces_until : NEVER;
}

void knob_set(struct knob *knob, int contact, bool closed, int64_t time, struct key_sink *sink)
{
	int before = phase_of(knob);

	if (knob->closed[contact] == closed)
		return;
	/* In a quick turn, the other contact moves before the time for bouncing is up. */
	knob_advance(knob, contact == knob->bouncing_contact ? time : NEVER, sink);
	knob->closed[contact] = closed;
	knob->travel += (phase_of(knob) - before + 4) % 4 == 1 ? 1 : -1;
	knob->bouncing_contact = contact;
	if (knob->steps == 1)
		knob->bounces_until = time + KNOB_BOUNCE;
	else if (phase_of(knob) % knob->steps == 0)
		reach_detent(knob, sink);
}

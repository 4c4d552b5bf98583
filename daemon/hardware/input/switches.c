#include "hardware/input/switches.h"

#include "util/basics.h"
#include "util/clock.h"

#define KNOB_BOUNCE (5 * MILLISECOND)

int64_t button_settling_time(const struct button *button)
{
	return button->closed == button->pressed ? NEVER : button->changed + button->debounce;
}

int64_t button_advance(struct button *button, int64_t now, struct key_sink *sink)
{
	int64_t settles = button_settling_time(button);

	if (settles > now)
		return settles;
	button->pressed = button->closed;
	sink->change(sink, button->key, button->pressed ? KEY_PRESSED : KEY_RELEASED, settles);
	return NEVER;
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

static void reach_detent(struct knob *knob, int64_t time, struct key_sink *sink)
{
	if (2 * abs(knob->travel) > knob->steps)
		sink->change(sink, knob->travel > 0 ? INPUT_CW : INPUT_CCW, KEY_PRESSED, time);
	knob->travel = 0;
	knob->bounces_until = 0;
}

int64_t knob_advance(struct knob *knob, int64_t now, struct key_sink *sink)
{
	if (knob->bounces_until && knob->bounces_until <= now)
		reach_detent(knob, knob->bounces_until, sink);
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
		reach_detent(knob, time, sink);
}

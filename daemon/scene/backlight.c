#include "scene/backlight.h"

#include "util/basics.h"

const struct field backlight_fields[] = {
	{ FIELD(P_ON, struct backlight_change, to.on) },
	{ FIELD(P_BRIGHTNESS, struct backlight_change, to.brightness) },
	{ FIELD(P_COLOR, struct backlight_change, to.color) },
	{ FIELD(P_EFFECT, struct backlight_change, to.effect) },
	{ FIELD(P_PERIOD, struct backlight_change, to.period) },
	{ FIELD(P_FADE, struct backlight_change, fade) },
	{ P_NONE },
};

struct backlight_change backlight_change_of(const struct arguments *arguments)
{
	struct backlight_change change = { 0 };

	change.sets = fields_store(backlight_fields, &change, arguments);
	return change;
}

struct backlight backlight_changed(struct backlight backlight,
				   const struct backlight_change *change)
{
	const struct backlight *to = &change->to;

	if (change->sets & SETS_ON)
		backlight.on = to->on;
	else if (change->sets & SETS_COLOR ||
		 (change->sets & SETS_BRIGHTNESS && to->brightness > 0))
		backlight.on = true;
	if (change->sets & SETS_BRIGHTNESS)
		backlight.brightness = to->brightness;
	if (change->sets & SETS_COLOR)
		backlight.color = to->color;
	if (change->sets & SETS_EFFECT)
		backlight.effect = to->effect;
	if (change->sets & SETS_PERIOD) {
		backlight.period = to->period;
		backlight.dark_time = to->dark_time;
	}
	return backlight;
}

bool backlight_equal(const struct backlight *a, const struct backlight *b)
{
	return a->on == b->on && a->brightness == b->brightness && a->effect == b->effect &&
	       a->period == b->period && a->dark_time == b->dark_time &&
	       same_bytes(&a->color, &b->color, sizeof a->color);
}

#include "scene/backlight.h"

#include "util/basics.h"

struct backlight_change backlight_change_of(const struct arguments *arguments)
{
	/* In the order of the bits of `sets`. */
	static const enum param params[] = { BACKLIGHT_PARAMS };
	struct backlight_change change = {
		.to = { .on = arguments->of[P_ON].boolean,
			.brightness = arguments->of[P_BRIGHTNESS].number,
			.color = arguments->of[P_COLOR].color,
			.effect = arguments->of[P_EFFECT].integer,
			.period = arguments->of[P_PERIOD].time },
		.fade = arguments->of[P_FADE].time,
	};

	for (size_t i = 0; i < COUNT(params); i++)
		change.sets |= (unsigned)arguments->given[params[i]] << i;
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

#include "scene/light.h"

#include "util/basics.h"

struct light light_changed(struct light light, const struct light_change *change)
{
	const struct light *to = &change->to;

	if (change->given & P(ON))
		light.on = to->on;
	else if (change->given & P(COLOR) || (change->given & P(BRIGHTNESS) && to->brightness > 0))
		light.on = true;
	if (change->given & P(BRIGHTNESS))
		light.brightness = to->brightness;
	if (change->given & P(COLOR))
		light.color = to->color;
	if (change->given & P(EFFECT))
		light.effect = to->effect;
	if (change->given & P(PERIOD))
		light.period = to->period;
	return light;
}

bool light_equal(const struct light *a, const struct light *b)
{
	return a->on == b->on && a->brightness == b->brightness && a->effect == b->effect &&
	       a->period == b->period && same_bytes(&a->color, &b->color, sizeof a->color);
}

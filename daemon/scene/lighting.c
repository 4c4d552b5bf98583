#include "scene/lighting.h"

#include <math.h>

#include "util/basics.h"
#include "util/clock.h"

#define SMOOTH_STEP (20 * MILLISECOND)

bool light_is_dimmable(const struct light_profile *profile)
{
	return ~profile->switched & ((1U << profile->colors) - 1);
}

/* As in orange, but not in yellow or navy. */
static bool needs_mixing(const uint8_t rgb[COLORS])
{
	int largest = MAX(rgb[RED], MAX(rgb[GREEN], rgb[BLUE]));

	for (int i = 0; i < COLORS; i++)
		if (rgb[i] && rgb[i] < largest)
			return true;
	return false;
}

const char *light_shortfall(const struct light_profile *profile,
			    const struct backlight_change *change)
{
	struct backlight light = backlight_changed((struct backlight){ .color = WHITE }, change);

	if (profile->colors == 1 && !same_bytes(&light.color, &WHITE, sizeof light.color))
		return "this backlight has only one colour, so no other shows; leave the colour out";
	if (!profile->colors || light_is_dimmable(profile))
		return NULL;
	if ((light.brightness > 0 && light.brightness < 100) || light.effect == EFFECT_BREATHE)
		return "this backlight has only on and off, so it stays fully lit; to dim it, drive it from a pwm: or gpio: output, as /usr/share/doc/lcdd/wiring.md shows";
	if (needs_mixing(light.color.rgb))
		return "this backlight's colours have only on and off, so it shows the nearest of red, yellow, lime, cyan, blue, magenta and white; choose one of these";
	return NULL;
}

void lighting_change(struct lighting *lighting, const struct backlight_change *change, int64_t now)
{
	lighting->general = backlight_changed(lighting->general, change);
	lighting->asked_fade = change->fade;
	lighting_wake(lighting, now);
}

void lighting_wake(struct lighting *lighting, int64_t now)
{
	lighting->awake_since = now;
}

static int64_t idle_time(const struct lighting *lighting)
{
	return lighting->held_awake || lighting->profile.idle_off == NEVER
		       ? NEVER
		       : lighting->awake_since + lighting->profile.idle_off;
}

bool lighting_is_idle(const struct lighting *lighting, int64_t now)
{
	return lighting->profile.colors && lighting->on_unless_idle && now >= idle_time(lighting);
}

static struct backlight lit_for_alert(struct backlight light)
{
	light.on = true;
	light.effect = EFFECT_NONE;
	if (light.brightness == 0)
		light.brightness = 100;
	if (!(light.color.rgb[RED] | light.color.rgb[GREEN] | light.color.rgb[BLUE]))
		light.color = WHITE;
	return light;
}

static struct backlight wanted_light(struct lighting *lighting,
				     const struct screen_properties *screen, int64_t now)
{
	enum priority priority = screen ? screen->priority : PRIORITY_HIDDEN;
	struct backlight light = lighting->general;

	if (lighting->held_awake)
		lighting_wake(lighting, now);
	lighting->held_awake = priority >= PRIORITY_HIGH;
	if (priority >= PRIORITY_ALERT)
		light = lit_for_alert(light);
	if (screen)
		light = backlight_changed(light, &screen->backlight);
	lighting->on_unless_idle = light.on;
	if (now >= idle_time(lighting))
		light.on = false;
	return light;
}

/* A screen's `fade` is used both when it becomes visible and when it gives way. */
static void turn_to(struct lighting *lighting, struct backlight light, int64_t screen_fade,
		    int64_t now)
{
	const struct backlight *shown = &lighting->shown;

	if (!backlight_equal(&light, shown)) {
		if (light.effect != shown->effect || light.period != shown->period || !shown->on)
			lighting->effect_began = now;
		memcpy(lighting->fade_from, lighting->steady, sizeof lighting->fade_from);
		lighting->fade_began = now;
		lighting->fade_length = lighting->asked_fade ? lighting->asked_fade
					: screen_fade	     ? screen_fade
							     : lighting->screen_fade;
	}
	lighting->shown = light;
	lighting->asked_fade = 0;
	lighting->screen_fade = screen_fade;
}

static int64_t advance_fade(struct lighting *lighting, int64_t now)
{
	const struct backlight *light = &lighting->shown;
	int64_t left = lighting->fade_began + lighting->fade_length - now;
	bool jumps = lighting->profile.wears;
	double remaining =
		left <= 0 || jumps ? left > 0 : (double)left / (double)lighting->fade_length;

	for (int i = 0; i < COLORS; i++) {
		double share = lighting->profile.colors == COLORS ? light->color.rgb[i] / 255.0 : 1;
		double target = light->on ? share * (light->brightness / 100) : 0;

		lighting->steady[i] = target + (lighting->fade_from[i] - target) * remaining;
	}
	return left > 0 ? now + (jumps ? left : MIN(left, SMOOTH_STEP)) : NEVER;
}

static int64_t apply_effect(struct lighting *lighting, int64_t now)
{
	const struct backlight *light = &lighting->shown;
	int64_t half = light->period / 2, age = now - lighting->effect_began, next = NEVER;
	bool glowing = light->on && light->brightness > 0;
	double factor = 1;

	if (glowing && (light->effect == EFFECT_BLINK ||
			(light->effect == EFFECT_BREATHE && lighting->profile.wears))) {
		int64_t lit_time = light->dark_time ? light->period - light->dark_time : half;
		int64_t phase = age % light->period;

		factor = phase < lit_time;
		next = now - phase + (phase < lit_time ? lit_time : light->period);
	} else if (glowing && light->effect == EFFECT_BREATHE &&
		   light_is_dimmable(&lighting->profile)) {
		factor = (1 + cos(M_PI * (double)(age % light->period) / (double)half)) / 2;
		next = now + SMOOTH_STEP;
	}
	for (int i = 0; i < COLORS; i++)
		lighting->intensity[i] = lighting->steady[i] * factor;
	return next;
}

static uint32_t duty_of(double share)
{
	return share > 0 ? (uint32_t)MAX(lround(share * FULL_DUTY), 1) : 0;
}

static void set_levels(const struct lighting *lighting, struct levels *levels)
{
	const struct light_profile *profile = &lighting->profile;
	const double *intensity = lighting->intensity;
	double largest = MAX(intensity[RED], MAX(intensity[GREEN], intensity[BLUE]));

	*levels = (struct levels){ .duty[CONTRAST] = duty_of(lighting->contrast / 100) };
	for (int i = 0; i < profile->colors; i++) {
		double balance = profile->colors == COLORS ? profile->balance[i] / 100 : 1;

		levels->duty[i] = duty_of(pow(intensity[i], profile->gamma) * balance);
		if (intensity[i] > 0 && 2 * intensity[i] >= largest)
			levels->lit |= 1U << i;
		if (profile->switched & 1U << i)
			levels->duty[i] = levels->lit & 1U << i ? FULL_DUTY : 0;
	}
}

int64_t lighting_draw(struct lighting *lighting, const struct screen_properties *screen,
		      int64_t now, struct levels *levels)
{
	turn_to(lighting, wanted_light(lighting, screen, now), screen ? screen->backlight.fade : 0,
		now);
	int64_t fade_step = advance_fade(lighting, now), effect_step = apply_effect(lighting, now);

	set_levels(lighting, levels);
	if (!lighting->profile.colors)
		return NEVER;
	return MIN(MIN(fade_step, effect_step),
		   now < idle_time(lighting) ? idle_time(lighting) : NEVER);
}

void lighting_settle(struct lighting *lighting, bool lit, struct levels *levels)
{
	lighting->shown.on &= lit;
	advance_fade(lighting, lighting->fade_began + lighting->fade_length);
	memcpy(lighting->intensity, lighting->steady, sizeof lighting->intensity);
	set_levels(lighting, levels);
}

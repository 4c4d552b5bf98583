/* Works out each channel's level from the backlight's setting and the visible screen. */
#pragma once

#include "scene/properties.h"

struct light_profile {
	int colors; /* 0, 1 or 3 */
	bool has_contrast;
	unsigned switched; /* a bit for each colour that has only on and off */
	bool wears; /* by each new level, so a fade is one step at its end and `breathe` blinks */
	double gamma, balance[COLORS];
	int64_t idle_off; /* or NEVER */
};

/* Whether any colour has steps between on and off. If none has, `breathe` is a steady light. */
bool light_is_dimmable(const struct light_profile *profile);

/* Says what the light will not show of the change, and the cure. NULL if it shows all. */
const char *light_shortfall(const struct light_profile *profile,
			    const struct backlight_change *change);

/* Intensities are as the eye has them, from 0 to 1. */
struct lighting {
	struct light_profile profile;
	struct backlight general;
	double contrast;

	int64_t awake_since;
	bool held_awake, on_unless_idle;
	struct backlight shown;	  /* with the screen's own setting and the idle time in it */
	double intensity[COLORS]; /* now, with fade and effect */
	double steady[COLORS], fade_from[COLORS];
	int64_t fade_began, fade_length, effect_began;
	int64_t asked_fade, screen_fade;
};

void lighting_change(struct lighting *lighting, const struct backlight_change *change, int64_t now);
void lighting_wake(struct lighting *lighting, int64_t now);

/* Whether `idle_off` is all that keeps it dark. */
bool lighting_is_idle(const struct lighting *lighting, int64_t now);

/* `screen` may be NULL. Returns when the levels change by themselves. */
int64_t lighting_draw(struct lighting *lighting, const struct screen_properties *screen,
		      int64_t now, struct levels *levels);

/* The levels to leave behind: dark, or as last drawn with the fade over and no effect. */
void lighting_settle(struct lighting *lighting, bool lit, struct levels *levels);

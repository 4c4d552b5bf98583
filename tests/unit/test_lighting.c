#include <math.h>

#include "hardware/light/dimmer.h"
#include "scene/lighting.h"
#include "suites.h"
#include "util/clock.h"

static struct lighting rgb_light(double gamma)
{
	return (struct lighting){
		.profile = { COLORS, .gamma = gamma, .balance = { 100, 100, 100 },
			     .idle_off = NEVER },
		.general = { .on = true, .brightness = 100, .color = WHITE, .period = SECOND },
	};
}

static int red_percent(struct lighting *lighting, const struct screen_properties *screen,
		       int milliseconds)
{
	struct levels levels;

	lighting_draw(lighting, screen, milliseconds * MILLISECOND, &levels);
	return (int)lround(levels.duty[RED] * 100.0 / FULL_DUTY);
}

START_TEST(duty_follows_gamma_and_balance)
{
	struct lighting lighting = rgb_light(2.2);
	struct levels levels;

	lighting.profile.balance[BLUE] = 49;
	lighting.general.color = (struct color){ { 1, 128, 255 } };
	lighting.general.brightness = 20;
	ck_assert_int_eq(lighting_draw(&lighting, NULL, 0, &levels), NEVER);
	ck_assert_uint_eq(levels.duty[RED], 1);
	ck_assert_uint_eq(levels.duty[GREEN], 6364);
	ck_assert_uint_eq(levels.duty[BLUE], 14206);
	ck_assert_uint_eq(levels.lit, 1 << GREEN | 1 << BLUE);
	lighting.profile.colors = 1;
	lighting_draw(&lighting, NULL, 0, &levels);
	ck_assert_uint_eq(levels.duty[RED], 28991);
}
END_TEST

START_TEST(a_fade_goes_on_from_where_the_last_one_was)
{
	struct lighting lighting = rgb_light(1);
	struct levels levels;

	ck_assert_int_eq(red_percent(&lighting, NULL, 0), 100);
	lighting_change(&lighting, &(struct backlight_change){ SETS_ON, .fade = SECOND }, 0);
	ck_assert_int_le(lighting_draw(&lighting, NULL, 0, &levels), SECOND / 25);
	ck_assert_int_eq(red_percent(&lighting, NULL, 600), 40);
	lighting_change(
		&lighting,
		&(struct backlight_change){ SETS_BRIGHTNESS, .to.brightness = 80, .fade = SECOND },
		0);
	ck_assert_int_eq(red_percent(&lighting, NULL, 600), 40);
	ck_assert_int_eq(red_percent(&lighting, NULL, 1100), 60);
	ck_assert_int_eq(lighting_draw(&lighting, NULL, 1600 * MILLISECOND, &levels), NEVER);
	lighting_change(&lighting, &(struct backlight_change){ SETS_ON }, 0);
	ck_assert_int_eq(red_percent(&lighting, NULL, 1600), 0);
}
END_TEST

START_TEST(effects_start_lit_and_keep_their_period)
{
	static const int percents[][5] = {
		[EFFECT_BLINK] = { 100, 100, 0, 0, 100 }, [EFFECT_BREATHE] = { 100, 50, 0, 50, 100 }
	};
	struct lighting lighting = rgb_light(1);

	lighting.general.effect = _i;
	for (int quarter = 0; quarter < 5; quarter++)
		ck_assert_int_eq(red_percent(&lighting, NULL, 70 + 250 * quarter),
				 percents[_i][quarter]);
}
END_TEST

START_TEST(idle_time_counts_from_the_end_of_an_urgent_screen)
{
	struct screen_properties normal = { .priority = PRIORITY_NORMAL },
				 high = { .priority = PRIORITY_HIGH };
	struct lighting lighting = rgb_light(1);

	lighting.profile.idle_off = SECOND;
	ck_assert_int_eq(red_percent(&lighting, &normal, 999), 100);
	ck_assert_int_eq(red_percent(&lighting, &normal, 1000), 0);
	ck_assert_int_eq(red_percent(&lighting, &high, 2000), 100);
	ck_assert_int_eq(red_percent(&lighting, &normal, 5000), 100);
	ck_assert_int_eq(red_percent(&lighting, &normal, 5999), 100);
	ck_assert_int_eq(red_percent(&lighting, &normal, 6000), 0);
}
END_TEST

START_TEST(an_alert_is_lit_and_leaves_the_setting_alone)
{
	struct screen_properties alert = { .priority = PRIORITY_ALERT };
	struct lighting lighting = rgb_light(1);

	lighting.general = (struct backlight){ .effect = EFFECT_BLINK, .period = SECOND };
	ck_assert_int_eq(red_percent(&lighting, &alert, 0), 100);
	ck_assert_int_eq(red_percent(&lighting, &alert, 700), 100);
	alert.backlight = (struct backlight_change){ SETS_BRIGHTNESS, .to.brightness = 30 };
	ck_assert_int_eq(red_percent(&lighting, &alert, 0), 30);
	ck_assert_int_eq(red_percent(&lighting, NULL, 0), 0);
}
END_TEST

static const uint32_t duties[] = { 1, 6000, 220000, 500000, 950000, 990000 };

/* Each rise comes up to 60 µs late, as after a sleep. */
START_TEST(software_pwm_keeps_its_duty_and_has_no_long_gap)
{
	struct dimmer dimmer = { .next_edge = NEVER };
	int64_t start = 1234567, now = start, lit_time = 0;
	unsigned seed = seed_for(_i);

	dimmer_set(&dimmer, 200, duties[_i], now);
	for (int pulse = 0; pulse < 2000; pulse++) {
		ck_assert_int_le(dimmer.next_edge - now, dimmer.period - dimmer.width);
		now = dimmer.next_edge + rand_r(&seed) % (60 * MICROSECOND);
		dimmer_toggled(&dimmer, now);
		lit_time += dimmer.next_edge - now;
		dimmer_toggled(&dimmer, now = dimmer.next_edge);
	}
	ck_assert_int_gt(lit_time, 0);
	ck_assert_double_eq_tol((double)lit_time / (double)(now - start), duties[_i] / 1e6, 0.005);
	dimmer_set(&dimmer, 200, FULL_DUTY, now);
	ck_assert(dimmer.lit);
	ck_assert(dimmer.next_edge == NEVER);
}
END_TEST

SUITE(lighting)
{
	Suite *suite;
	TCase *tests = new_suite("lighting", &suite);

	tcase_add_test(tests, duty_follows_gamma_and_balance);
	tcase_add_test(tests, a_fade_goes_on_from_where_the_last_one_was);
	tcase_add_loop_test(tests, effects_start_lit_and_keep_their_period, EFFECT_BLINK,
			    EFFECT_BREATHE + 1);
	tcase_add_test(tests, idle_time_counts_from_the_end_of_an_urgent_screen);
	tcase_add_test(tests, an_alert_is_lit_and_leaves_the_setting_alone);
	add_table_test(tests, software_pwm_keeps_its_duty_and_has_no_long_gap, duties);
	return suite;
}

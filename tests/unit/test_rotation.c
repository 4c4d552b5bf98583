#include "scene/rotation.h"
#include "suites.h"
#include "util/clock.h"

/*
 * A story is steps between blanks: "a2" gives the screen a the priority 2, "a-" deletes it, "a!"
 * shows it, and "." lets half a turn pass. After each, the visible screen is noted.
 */
static const char *const stories[][2] = {
	{ "a2 . . . .", "aaaaa" },
	{ "a2 b2 c2 . . . . . .", "abccaabbc" },
	{ "a2 b1 c0 . . a- b-", "aaaaab_" },
	{ "a2 b2 c2 . . . . x4 . . x- .", "abccaabxxxbb" },
	{ "a2 b2 c2 . . . . b-", "abccaabc" },
	{ "a2 b1 b2 b0", "aaba" },
	{ "a3 b1 b! . . .", "aabbaa" },
	{ "a2 h0 h! . .", "aahha" },
	{ "a2 b2 c2 a! . .", "abcaab" },
	{ "a2 x4 a! . y4 x!", "axxxyx" },
	{ "a2 b1 b! x4 x-", "aabxa" },
};

static void act(struct scene *scene, struct rotation *rotation, const char *step)
{
	const char name[] = { step[0], '\0' };
	struct screen *screen = scene_find(scene, name);
	struct widget widget;

	widget_init(&widget, "w", WIDGET_TEXT);
	if (step[1] == '-') {
		scene_delete(scene, screen);
	} else if (step[1] == '!') {
		rotation_invite(rotation, screen);
	} else {
		screen = screen ? screen : scene_create(scene, name);
		screen->properties.priority = step[1] - '0';
		screen_put(scene, screen, &widget, 0);
	}
}

START_TEST(screens_take_their_turns)
{
	struct rotation rotation = { .turn_length = 2 * SECOND };
	struct scene scene;
	char seen[32] = "";
	int64_t now = 0;

	scene_init(&scene);
	for (const char *step = stories[_i][0]; step; step = strchr(step, ' ')) {
		step += *step == ' ';
		if (*step == '.')
			now += SECOND;
		else
			act(&scene, &rotation, step);
		const struct screen *screen = rotation_advance(&rotation, &scene, now);

		seen[strlen(seen)] = (char)(screen ? screen->name[0] : '_');
	}
	ck_assert_str_eq(seen, stories[_i][1]);
	scene_delete_all(&scene);
}
END_TEST

START_TEST(a_lone_screen_needs_no_timer_and_expires_on_time)
{
	struct rotation rotation = { .turn_length = SECOND };
	struct scene scene;

	scene_init(&scene);
	act(&scene, &rotation, "a2");
	struct screen *screen = rotation_advance(&rotation, &scene, 0);

	ck_assert_int_eq(rotation_turn_end(&rotation), NEVER);
	screen->properties.ttl = 5 * SECOND;
	screen_refresh(screen, SECOND);
	ck_assert_int_eq(scene_expire(&scene, 6 * SECOND - 1), 6 * SECOND);
	ck_assert_int_eq(scene_expire(&scene, 6 * SECOND), NEVER);
	ck_assert_ptr_null(rotation_advance(&rotation, &scene, 6 * SECOND));
	ck_assert_int_eq(scene.widget_count, 0);
}
END_TEST

SUITE(rotation)
{
	Suite *suite;
	TCase *tests = new_suite("rotation", &suite);

	add_table_test(tests, screens_take_their_turns, stories);
	tcase_add_test(tests, a_lone_screen_needs_no_timer_and_expires_on_time);
	return suite;
}

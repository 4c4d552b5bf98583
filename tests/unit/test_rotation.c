#include "scene/edit.h"
#include "suites.h"
#include "util/clock.h"

/*
 * A story is steps between blanks: "a2" gives the screen a the priority 2, "a-" deletes it, "a!"
 * shows it, "a>" turns to it as a key does, "a_" clears it, and "." lets half a turn pass, which
 * is a second. After each, the visible screen is noted.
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
	/* One that is cleared and written within a second goes on with its turn, or awaits the
	   next. */
	{ "a2 b2 c2 . c_ c2 . c_ c2 . . . .", "abccacaaaabbc" },
	{ "a2 b2 c2 . . . c_ . c2 . .", "abccaaabbbc" },
	{ "a2 b2 c2 . . . . . c_ . c2 . .", "abccaabbbacca" },
	/* Later it shows at once, and the others still get their turns in order. */
	{ "a2 b2 b_ . . b2", "abaaab" },
	{ "a2 b2 c2 d2 d_ . . d2 d_ . . d2 d_", "abcdaabdccadb" },
	{ "x4 y4 y_ . . y4", "xyxxxy" },
	/* screen.show ends the hold of a paged screen. */
	{ "a2 b2 a> . . . b! . . . .", "abaaaabbaab" },
	{ "a2 b3 . . . b_ b3", "abbbbab" },
};

static void ignore_change(void *context)
{
}

static struct scene *new_scene(void)
{
	struct scene *scene = scene_new(ignore_change, NULL, 0);

	scene_configure(
		scene,
		&(struct scene_settings){
			{ 8, 1 }, .profile.idle_off = NEVER, .rotate = 2 * SECOND, .greeting = "" },
		0);
	return scene;
}

static void fill(struct edit *edit, const char *name, enum priority priority, int64_t ttl)
{
	struct arguments arguments = { .of[P_TEXT].text = name };
	struct screen_change change = { name, { priority, .ttl = ttl } };

	ck_assert(edit_write(edit, &change, &arguments));
}

static void act(struct edit *edit, const char *step)
{
	const char name[] = { step[0], '\0' };

	if (*step == '.')
		edit->now += SECOND;
	else if (step[1] == '-')
		ck_assert(edit_delete_screen(edit, name));
	else if (step[1] == '!')
		ck_assert(edit_show_screen(edit, name));
	else if (step[1] == '>')
		edit_turn_to(edit, name);
	else if (step[1] == '_')
		ck_assert(edit_clear(edit, name, -1));
	else
		fill(edit, name, step[1] - '0', NEVER);
}

static struct view look(struct scene *scene, int64_t now)
{
	struct view view;

	scene_draw(scene, (struct moment){ now }, &view);
	return view;
}

START_TEST(screens_take_their_turns)
{
	struct error error;
	struct edit edit = { new_scene(), .error = &error };
	char seen[32] = "";

	for (const char *step = stories[_i][0]; step; step = strchr(step, ' ')) {
		step += *step == ' ';
		act(&edit, step);
		char code = (char)look(edit.scene, edit.now).frame.image.codes[0][0];

		seen[strlen(seen)] = (char)(code == ' ' ? '_' : code);
	}
	ck_assert_str_eq(seen, stories[_i][1]);
	scene_free(edit.scene);
}
END_TEST

START_TEST(a_lone_screen_needs_no_timer_and_expires_on_time)
{
	struct error error;
	struct edit edit = { new_scene(), .now = SECOND, .error = &error };

	fill(&edit, "a", PRIORITY_NORMAL, NEVER);
	ck_assert_int_eq(look(edit.scene, SECOND).next.now, NEVER);
	fill(&edit, "a", PRIORITY_NORMAL, 5 * SECOND);
	ck_assert_int_eq(look(edit.scene, 6 * SECOND - 1).next.now, 6 * SECOND);
	ck_assert_int_eq(look(edit.scene, 6 * SECOND).next.now, NEVER);
	ck_assert_ptr_null(scene_advance(edit.scene, 6 * SECOND));
	ck_assert_int_eq(edit.scene->widget_count, 0);
	scene_free(edit.scene);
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

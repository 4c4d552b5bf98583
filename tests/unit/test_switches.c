#include "control/holding.h"
#include "suites.h"
#include "util/buffer.h"
#include "util/clock.h"

struct recorder {
	struct key_sink sink;
	struct holding holding;
	struct buffer log;
	int64_t now;
	int detents;
	int64_t hold; /* 0 for none */
};

static void pass_on(struct key_sink *sink, enum input_key key, enum key_change change, int64_t time)
{
	holding_change(&CONTAINER_OF(sink, struct recorder, sink)->holding, key, change, time);
}

static void note(struct holding *holding, enum input_key key, const char *sign)
{
	struct recorder *recorder = CONTAINER_OF(holding, struct recorder, holding);

	recorder->detents += (key == INPUT_CW) - (key == INPUT_CCW);
	buffer_printf(&recorder->log, "%s%s%s@%d", recorder->log.length ? " " : "",
		      param_specs[P_KEY].words[key], sign, (int)(recorder->now / MILLISECOND));
}

static int64_t on_hold(struct holding *holding, enum input_key key, int64_t held_for)
{
	int64_t hold = CONTAINER_OF(holding, struct recorder, holding)->hold;

	if (held_for)
		note(holding, key, "!");
	return hold > held_for ? hold : NEVER;
}

static void on_press(struct holding *holding, enum input_key key, bool repeat)
{
	note(holding, key, repeat ? "+" : "");
}

static void on_release(struct holding *holding, enum input_key key, int64_t held_for)
{
	note(holding, key, "-");
}

#define RECORDER \
	{ pass_on }, \
	{ \
		on_hold, on_press, on_release \
	}

/* The contact closes and opens in turn at these milliseconds. + repeats, ! holds, - releases. */
static const struct {
	enum input_key key;
	bool has_hold, closed_at_start;
	int edges[10];
	const char *keys;
} presses[] = {
	{ INPUT_F1, false, false, { 100, 1500 }, "f1@110 f1-@1510" },
	{ INPUT_F1, false, false, { 100, 101, 103, 104, 105, 200, 202, 204 }, "f1@115 f1-@214" },
	{ INPUT_F1, false, false, { 100, 109 }, "" },
	{ INPUT_UP, false, false, { 100, 1100 }, "up@110 up+@610 up+@810 up+@1010 up-@1110" },
	{ INPUT_UP, true, false, { 100, 2000 }, "up!@710 up-@2010" },
	{ INPUT_F1, true, false, { 100, 690, 800, 2000 }, "f1@700 f1-@700 f1!@1410 f1-@2010" },
	{ INPUT_F1, true, true, { 900, 1000, 1100 }, "f1@1110 f1-@1110" },
	{ INPUT_UP, false, true, { 900 }, "" },
};

START_TEST(a_button_gives_its_keys_on_time)
{
	bool closed = presses[_i].closed_at_start;
	struct button button = { presses[_i].key, 10 * MILLISECOND, closed, closed };
	struct recorder recorder = { RECORDER,
				     .hold = presses[_i].has_hold ? 600 * MILLISECOND : 0 };
	const int *edge = presses[_i].edges;
	int64_t due = NEVER;

	while (*edge || due != NEVER) {
		recorder.now = MIN(due, *edge ? *edge * MILLISECOND : NEVER);
		if (recorder.now == *edge * MILLISECOND) {
			button_set(&button, !button.closed, recorder.now, &recorder.sink);
			edge++;
		}
		int64_t settles = button_advance(&button, recorder.now, &recorder.sink);

		due = holding_advance(&recorder.holding, recorder.now);
		due = MIN(due, settles);
	}
	ck_assert_str_eq(buffer_text(&recorder.log), presses[_i].keys);
	buffer_free(&recorder.log);
}
END_TEST

/* A random walk, in which every transition may bounce and every level may be told twice. */
START_TEST(a_knob_counts_its_detents)
{
	struct knob knob = { .steps = 1 << _i % 3 };
	struct recorder recorder = { RECORDER };
	unsigned seed = seed_for(_i);
	int position = 0;

	for (int i = 0; i < 2000 || position % knob.steps; i++) {
		position += rand_r(&seed) % 5 < 2 + _i % 2 ? 1 : -1;
		int phase = (position % 4 + 4) % 4;

		knob_set(&knob, 0, phase == 1 || phase == 2, i * MILLISECOND, &recorder.sink);
		knob_set(&knob, 1, phase >= 2, i * MILLISECOND, &recorder.sink);
	}
	knob_advance(&knob, NEVER, &recorder.sink);
	ck_assert_int_ne(position, 0);
	ck_assert_int_eq(recorder.detents, position / knob.steps);
	buffer_free(&recorder.log);
}
END_TEST

/* In microseconds: slowly, and so fast that the next click comes within the time for bouncing. */
static const int click_times[] = { 100000, 2500 };

START_TEST(bouncing_clicks_of_one_step_count_once)
{
	struct knob knob = { .steps = 1 };
	struct recorder recorder = { RECORDER };

	for (int click = 0; click < 6; click++)
		for (int edge = 0; edge < 5; edge++)
			knob_set(&knob, click % 2, (click % 4 < 2) == (edge % 2 == 0),
				 (click * click_times[_i] + edge * 200) * MICROSECOND,
				 &recorder.sink);
	ck_assert_int_eq(knob_advance(&knob, SECOND, &recorder.sink), NEVER);
	ck_assert_str_eq(buffer_text(&recorder.log), "cw@0 cw@0 cw@0 cw@0 cw@0 cw@0");
	buffer_free(&recorder.log);
}
END_TEST

SUITE(switches)
{
	Suite *suite;
	TCase *tests = new_suite("switches", &suite);

	add_table_test(tests, a_button_gives_its_keys_on_time, presses);
	tcase_add_loop_test(tests, a_knob_counts_its_detents, 0, 6);
	add_table_test(tests, bouncing_clicks_of_one_step_count_once, click_times);
	return suite;
}

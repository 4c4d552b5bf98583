#include "control/holding.h"

#include "util/basics.h"
#include "util/clock.h"

#define REPEAT_DELAY (500 * MILLISECOND)

/* At first slowly enough to read each entry, and then fast enough for a long list. */
#define SLOW_REPEAT (200 * MILLISECOND)
#define FAST_REPEAT (60 * MILLISECOND)
enum { SLOW_REPEATS = 8 };

static void await_hold(struct holding *holding, enum input_key key, int64_t held_for)
{
	int64_t next = holding->hold(holding, key, held_for);

	holding->keys[key].due = next == NEVER ? NEVER : holding->keys[key].since + next;
}

static void let_go(struct holding *holding, enum input_key key, bool is_lost, int64_t time)
{
	struct held_key *held = &holding->keys[key];

	if (held->state == HELD_WAITING && !is_lost)
		holding->press(holding, key, false);
	if (held->state != HELD_NOT && key < INPUT_CW)
		holding->release(holding, key, MAX(time - held->since, 0));
	held->state = HELD_NOT;
}

/* A repetition that is late is not made up for. */
static void act_on_holding(struct holding *holding, enum input_key key, int64_t now)
{
	struct held_key *held = &holding->keys[key];

	if (held->state == HELD_PRESSED) {
		held->due = now + (++held->repeats < SLOW_REPEATS ? SLOW_REPEAT : FAST_REPEAT);
		holding->press(holding, key, true);
	} else {
		held->state = HELD_LONG;
		await_hold(holding, key, held->due - held->since);
	}
}

int64_t holding_advance(struct holding *holding, int64_t now)
{
	int64_t next = NEVER;

	for (int key = 0; key < INPUT_KEYS; key++) {
		struct held_key *held = &holding->keys[key];

		while (held->state != HELD_NOT && held->due <= MIN(now, held->ends))
			act_on_holding(holding, key, now);
		if (held->ends <= now)
			let_go(holding, key, false, held->ends);
		if (held->state != HELD_NOT)
			next = MIN(next, MIN(held->due, held->ends));
	}
	return next;
}

void holding_change(struct holding *holding, enum input_key key, enum key_change change,
		    int64_t time)
{
	struct held_key *held = &holding->keys[key];

	holding_advance(holding, time);
	let_go(holding, key, change == KEY_LOST, time);
	if (change != KEY_PRESSED)
		return;
	*held = (struct held_key){ HELD_WAITING, time, .ends = NEVER };
	await_hold(holding, key, 0);
	if (held->due != NEVER)
		return;
	held->state = HELD_PRESSED;
	held->due = key <= INPUT_RIGHT ? time + REPEAT_DELAY : NEVER;
	holding->press(holding, key, false);
}

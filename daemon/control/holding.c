#include "control/holding.h"

#include "util/basics.h"
#include "util/clock.h"

#define BACK_HOLD (600 * MILLISECOND)
#define REPEAT_DELAY (500 * MILLISECOND)

/* At first slowly enough to read each entry, and then fast enough for a long list. */
#define SLOW_REPEAT (200 * MILLISECOND)
#define FAST_REPEAT (60 * MILLISECOND)
enum { SLOW_REPEATS = 8 };

/* A repetition that is late is not made up for. */
int64_t holding_advance(struct holding *holding, int64_t now)
{
	int64_t next = NEVER;

	for (int key = 0; key < INPUT_KEYS; key++) {
		struct held_key *held = &holding->keys[key];

		if (held->due && held->due <= now) {
			int64_t period = ++held->repeats < SLOW_REPEATS ? SLOW_REPEAT : FAST_REPEAT;

			held->due = key == INPUT_ENTER ? 0 : now + period;
			holding->press(holding, held->due ? key : INPUT_BACK, held->due);
		}
		next = held->due ? MIN(next, held->due) : next;
	}
	return next;
}

void holding_change(struct holding *holding, enum input_key key, enum key_change change,
		    int64_t time)
{
	struct held_key *held = &holding->keys[key];
	bool waits = key == INPUT_ENTER && holding->held_enter_is_back;

	holding_advance(holding, time);
	if (waits ? change == KEY_RELEASED && held->due : change == KEY_PRESSED)
		holding->press(holding, key, false);
	*held = (struct held_key){ 0 };
	if (change == KEY_PRESSED && (waits || key <= INPUT_RIGHT))
		held->due = time + (waits ? BACK_HOLD : REPEAT_DELAY);
}

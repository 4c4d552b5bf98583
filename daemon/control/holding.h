/* From keys that go down and up to presses, and to what holding a key does. It reads no clock. */
#pragma once

#include "hardware/input/switches.h"

/* Zeroed but for its first two members at first. */
struct holding {
	void (*press)(struct holding *holding, enum input_key key, bool repeat);
	bool held_enter_is_back; /* so enter itself comes only when it is let go */

	struct held_key {
		int64_t due; /* when holding it does something, or 0 */
		int repeats;
	} keys[INPUT_KEYS];
};

void holding_change(struct holding *holding, enum input_key key, enum key_change change,
		    int64_t time);

/* Returns when to call it again, or NEVER. */
int64_t holding_advance(struct holding *holding, int64_t now);

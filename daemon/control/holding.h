/* From keys that go down and up to presses, holds and releases. It reads no clock. */
#pragma once

#include "hardware/input/switches.h"

/* Zeroed but for its three functions at first. */
struct holding {
	/*
	 * Is called with 0 when a key goes down, and again when the key has been held for the time
	 * that it returns. After NEVER to the first call, the press comes at once. Otherwise it
	 * comes only if the key is released before the second call.
	 */
	int64_t (*hold)(struct holding *holding, enum input_key key, int64_t held_for);
	void (*press)(struct holding *holding, enum input_key key, bool repeat);
	void (*release)(struct holding *holding, enum input_key key, int64_t held_for);

	struct held_key {
		enum { HELD_NOT, HELD_WAITING, HELD_LONG, HELD_PRESSED } state;
		int64_t since;
		int64_t due;  /* of the next hold or repeat, or NEVER */
		int64_t ends; /* when a client's press is released, or NEVER */
		int repeats;
	} keys[INPUT_KEYS];
};

void holding_change(struct holding *holding, enum input_key key, enum key_change change,
		    int64_t time);

/* Returns when to call it again, or NEVER. */
int64_t holding_advance(struct holding *holding, int64_t now);

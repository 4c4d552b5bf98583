/* Where keys go as they are pressed and released. */
#pragma once

#include <stdint.h>

#include "params.h"

enum key_change {
	KEY_PRESSED,
	KEY_RELEASED, /* a knob's keys never are */
	KEY_LOST,     /* it cannot be read any more, and may or may not be down */
};

struct key_sink {
	void (*change)(struct key_sink *sink, enum input_key key, enum key_change change,
		       int64_t time);
};

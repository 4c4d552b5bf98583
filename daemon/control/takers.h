/* The keys that connections have taken with key.take, and which connection a key goes to. */
#pragma once

#include <sys/queue.h>

#include "scene/screen.h"

/* One key.take. */
struct claim {
	unsigned keys;
	int64_t hold;		     /* how long they must be held; 0 for a press */
	char screen[LIMIT_NAME + 1]; /* which must be visible; "" for any */
	const void *owner;	     /* what that screen must be bound to; NULL for anything */
};

/* Zeroed but for its number at first. It is in the list for as long as it has claims. */
struct taker {
	int64_t number;	      /* its connection's */
	struct claim *claims; /* the newest last */
	int count;
	LIST_ENTRY(taker) link;
};

LIST_HEAD(taker_list, taker); /* the newest first */

void takers_add(struct taker_list *takers, struct taker *taker, const struct claim *claim);
void taker_clear(struct taker *taker);

/* A key, and a copy of what counts of the screen on which it was pressed. */
struct stroke {
	enum input_key key;
	char screen[LIMIT_NAME + 1]; /* "" for none */
	const void *owner;
	bool is_for_screen; /* that is a menu which uses the key, or a screen which lists it */
};

struct stroke stroke_on(const struct screen *visible, enum input_key key);

/* The newest taker with a claim to the stroke whose hold is at most `longest`, or NULL. */
const struct taker *takers_find(const struct taker_list *takers, const struct stroke *stroke,
				int64_t longest);

/* Its newest claim to the stroke with the least hold from `shortest` on, or NULL. Takes NULL. */
const struct claim *taker_claim(const struct taker *taker, const struct stroke *stroke,
				int64_t shortest);

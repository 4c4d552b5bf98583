/* Decides which screen is visible. It reads no clock. For this folder only. */
#pragma once

#include "scene/screen.h"

TAILQ_HEAD(screen_list, screen);

/* Zeroed at first. Screens are remembered by serial, as they may be deleted at any time. */
struct rotation {
	uint64_t current;
	enum priority rank; /* of the current screen */
	bool is_guest;	    /* it has its turn by invitation, and not by its priority */
	bool has_rivals;
	/*
	 * The next turn goes to the screen after this one. A screen that comes back after a clear
	 * does not move it, or a slow loop of clear and write would keep the later screens from
	 * their turns.
	 */
	uint64_t place;
	uint64_t turns, arrivals;
	uint64_t invited;
	bool has_new_invitation;
	int64_t held_until;
	int64_t turn_began, shown_since;
	int64_t turn_length; /* for the caller to keep up to date */
};

/* The screen that is visible at `now`, or NULL. */
struct screen *rotation_advance(struct rotation *rotation, struct screen_list *screens,
				int64_t now);

/* When the visible screen has to make way; NEVER if no other is waiting. */
int64_t rotation_turn_end(const struct rotation *rotation);

/*
 * Gives the screen a turn at once, whatever its priority, unless an alert outranks it. That turn
 * lasts at least until `held_until`, unless a higher priority or another invitation comes.
 */
void rotation_invite(struct rotation *rotation, const struct screen *screen, int64_t held_until);

/* Of the screens that take turns, the one after the serial `from`, or before it for -1; or NULL. */
struct screen *rotation_neighbour(const struct rotation *rotation, struct screen_list *screens,
				  uint64_t from, int direction);

bool rotation_has_alert_since(struct screen_list *screens, uint64_t arrival);

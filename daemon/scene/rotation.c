#include "scene/rotation.h"

#include "util/clock.h"

struct candidates {
	enum priority top;
	int contenders; /* the screens of that priority */
	struct screen *current, *invited;
	/* Among the contenders: */
	struct screen *first, *successor, *newcomer, *refilled, *interrupted;
};

static enum priority rank_of(const struct screen *screen)
{
	return screen->widget_count ? screen->properties.priority : PRIORITY_HIDDEN;
}

static void count_contender(struct candidates *found, const struct rotation *rotation,
			    struct screen *screen)
{
	if (!found->contenders++)
		found->first = found->interrupted = screen;
	if (!found->successor && screen->serial > rotation->current)
		found->successor = screen;
	if (screen->turns.rank != found->top)
		found->newcomer = screen;
	else if (screen->turns.was_empty)
		found->refilled = screen;
	if (screen->turns.last_turn > found->interrupted->turns.last_turn)
		found->interrupted = screen;
}

static enum priority top_rank(struct screen_list *screens)
{
	enum priority top = PRIORITY_HIDDEN;
	const struct screen *screen;

	TAILQ_FOREACH(screen, screens, link)
		top = MAX(top, rank_of(screen));
	return top;
}

static int64_t planned_end(const struct rotation *rotation)
{
	return MAX(rotation->turn_began + rotation->turn_length,
		   rotation->current == rotation->held ? rotation->held_until : 0);
}

static void take_note(struct rotation *rotation, struct screen *screen)
{
	if (screen->serial == rotation->current)
		screen->turns.ends = planned_end(rotation);
	screen->turns.was_empty = !screen->widget_count;
	if (!screen->widget_count)
		return;
	if (screen->turns.rank != rank_of(screen) || screen->serial == rotation->invited)
		screen->turns.arrival = ++rotation->arrivals;
	screen->turns.rank = rank_of(screen);
}

static struct candidates find_candidates(struct rotation *rotation, struct screen_list *screens)
{
	struct candidates found = { .top = top_rank(screens) };
	struct screen *screen;

	TAILQ_FOREACH(screen, screens, link) {
		if (screen->serial == rotation->current && screen->widget_count)
			found.current = screen;
		if (screen->serial == rotation->invited && screen->widget_count)
			found.invited = screen;
		if (found.top != PRIORITY_HIDDEN && rank_of(screen) == found.top)
			count_contender(&found, rotation, screen);
		take_note(rotation, screen);
	}
	return found;
}

static struct screen *give_turn(struct rotation *rotation, struct screen *screen, bool as_guest,
				int64_t now)
{
	uint64_t serial = screen ? screen->serial : 0;

	if (serial != rotation->current)
		rotation->shown_since = now;
	rotation->current = serial;
	rotation->rank = screen ? rank_of(screen) : PRIORITY_HIDDEN;
	rotation->is_guest = as_guest;
	rotation->turn_began = now;
	if (screen) {
		screen->turns.last_turn = ++rotation->turns;
		screen->turns.began = now;
	}
	return screen;
}

static bool all_rivals_had_a_turn(const struct screen *refilled, struct screen_list *screens)
{
	const struct screen *screen;

	TAILQ_FOREACH(screen, screens, link)
		if (screen != refilled && rank_of(screen) == rank_of(refilled) &&
		    screen->turns.completed <= refilled->turns.began)
			return false;
	return true;
}

/*
 * A script that clears its screen before each write must not take all turns. So a screen that is
 * filled again gets the rest of the turn that it had, and a new one only after the others.
 */
static bool return_turn(struct rotation *rotation, struct screen *refilled,
			struct screen_list *screens, int64_t now)
{
	int64_t began = refilled->turns.began;
	bool resumes = now < refilled->turns.ends;

	if (!resumes && !all_rivals_had_a_turn(refilled, screens))
		return false;
	give_turn(rotation, refilled, false, now);
	if (resumes)
		rotation->turn_began = refilled->turns.began = began;
	return true;
}

static bool may_stay(const struct rotation *rotation, const struct candidates *found, int64_t now)
{
	return found->current && rank_of(found->current) == rotation->rank &&
	       (rotation->is_guest || rotation->rank == found->top) &&
	       now < rotation_turn_end(rotation);
}

/* A new alert does not wait for the end of a hold. */
static bool is_held(const struct rotation *rotation, const struct candidates *found, int64_t now)
{
	return rotation->current == rotation->held && now < rotation->held_until &&
	       rotation->rank == found->top && found->top < PRIORITY_ALERT &&
	       may_stay(rotation, found, now);
}

struct screen *rotation_advance(struct rotation *rotation, struct screen_list *screens, int64_t now)
{
	struct candidates found = find_candidates(rotation, screens);
	struct screen *invited = found.invited;

	rotation->invited = 0;
	rotation->has_rivals = found.contenders > 1;
	if (found.current && now >= found.current->turns.ends)
		found.current->turns.completed = now;
	if (invited && (found.top < PRIORITY_ALERT || rank_of(invited) == found.top))
		return give_turn(rotation, invited, rank_of(invited) != found.top, now);
	if (is_held(rotation, &found, now))
		return found.current;
	if (found.newcomer)
		return give_turn(rotation, found.newcomer, false, now);
	if (found.refilled && return_turn(rotation, found.refilled, screens, now))
		return found.refilled;
	if (may_stay(rotation, &found, now))
		return found.current;
	if (rotation->rank != found.top)
		return give_turn(rotation, found.interrupted, false, now);
	return give_turn(rotation, found.successor ? found.successor : found.first, false, now);
}

int64_t rotation_turn_end(const struct rotation *rotation)
{
	return rotation->has_rivals || rotation->is_guest ? planned_end(rotation) : NEVER;
}

void rotation_invite(struct rotation *rotation, const struct screen *screen)
{
	rotation->invited = screen->serial;
}

void rotation_hold(struct rotation *rotation, const struct screen *screen, int64_t until)
{
	rotation->invited = rotation->held = screen->serial;
	rotation->held_until = until;
}

const struct screen *rotation_neighbour(const struct rotation *rotation,
					struct screen_list *screens, int direction)
{
	const struct screen *screen, *first = NULL, *last = NULL, *before = NULL, *after = NULL;
	enum priority top = top_rank(screens);

	TAILQ_FOREACH(screen, screens, link) {
		if (top == PRIORITY_HIDDEN || rank_of(screen) != top)
			continue;
		first = first ? first : screen;
		last = screen;
		before = screen->serial < rotation->current ? screen : before;
		after = !after && screen->serial > rotation->current ? screen : after;
	}
	if (direction > 0)
		return after ? after : first;
	return before ? before : last;
}

bool rotation_has_alert_since(struct screen_list *screens, uint64_t arrival)
{
	const struct screen *screen;

	TAILQ_FOREACH(screen, screens, link)
		if (rank_of(screen) >= PRIORITY_ALERT && screen->turns.arrival > arrival)
			return true;
	return false;
}

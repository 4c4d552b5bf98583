#include "scene/rotation.h"

#include "util/clock.h"

/*
 * A script that clears its screen before each write must not take all turns. So a screen that is
 * written again within this time counts as never having left: it only gets the rest of its turn.
 */
#define GRACE_TIME SECOND

struct candidates {
	enum priority top;
	int contenders; /* the screens of that priority */
	struct screen *current, *invited;
	/* Among the contenders: */
	struct screen *newcomer, *returner, *resumer, *last_shown;
};

static enum priority rank_of(const struct screen *screen)
{
	return screen->widget_count ? screen->properties.priority : PRIORITY_HIDDEN;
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
		   rotation->current == rotation->invited ? rotation->held_until : 0);
}

static void count_contender(struct candidates *found, struct screen *screen, int64_t now)
{
	const struct turn_record *turns = &screen->turns;

	if (!found->contenders++ || turns->last_turn > found->last_shown->turns.last_turn)
		found->last_shown = screen;
	if (turns->rank != found->top)
		found->newcomer = screen;
	else if (turns->was_empty && now > turns->emptied + GRACE_TIME)
		found->returner = screen;
	else if (turns->was_empty && now < turns->ends)
		found->resumer = screen;
}

static void update_record(struct rotation *rotation, struct screen *screen, bool arrives,
			  int64_t now)
{
	struct turn_record *turns = &screen->turns;

	if (screen->serial == rotation->current)
		turns->ends = planned_end(rotation);
	if (!turns->was_empty)
		turns->emptied = now;
	turns->was_empty = !screen->widget_count;
	if (turns->was_empty)
		return;
	if (arrives || turns->rank != rank_of(screen))
		turns->arrival = ++rotation->arrivals;
	turns->rank = rank_of(screen);
}

static struct candidates find_candidates(struct rotation *rotation, struct screen_list *screens,
					 int64_t now)
{
	struct candidates found = { .top = top_rank(screens) };
	struct screen *screen;

	TAILQ_FOREACH(screen, screens, link) {
		if (screen->serial == rotation->current && screen->widget_count)
			found.current = screen;
		if (screen->serial == rotation->invited && screen->widget_count &&
		    rotation->has_new_invitation)
			found.invited = screen;
		if (found.top != PRIORITY_HIDDEN && rank_of(screen) == found.top)
			count_contender(&found, screen, now);
		update_record(rotation, screen, screen == found.invited || screen == found.returner,
			      now);
	}
	return found;
}

/* How far `screen` lies from the serial `from`, in an order that goes round. */
static uint64_t distance(const struct rotation *rotation, uint64_t from,
			 const struct screen *screen, int direction)
{
	return screen->serial == rotation->current
		       ? UINT64_MAX
		       : (uint64_t)direction * (screen->serial - from) - 1;
}

struct screen *rotation_neighbour(const struct rotation *rotation, struct screen_list *screens,
				  uint64_t from, int direction)
{
	enum priority top = top_rank(screens);
	struct screen *screen, *found = NULL;

	TAILQ_FOREACH(screen, screens, link)
		if (top != PRIORITY_HIDDEN && rank_of(screen) == top &&
		    (!found || distance(rotation, from, screen, direction) <
				       distance(rotation, from, found, direction)))
			found = screen;
	return found;
}

static struct screen *give_turn(struct rotation *rotation, const struct candidates *found,
				struct screen *screen, int64_t now)
{
	uint64_t serial = screen ? screen->serial : 0;

	if (serial != rotation->current)
		rotation->shown_since = now;
	if (screen != found->returner)
		rotation->place = serial;
	rotation->current = serial;
	rotation->rank = screen ? rank_of(screen) : PRIORITY_HIDDEN;
	rotation->is_guest = rotation->rank != found->top;
	rotation->turn_began = now;
	if (screen) {
		screen->turns.last_turn = ++rotation->turns;
		screen->turns.began = now;
	}
	return screen;
}

/* A screen that is empty just when its turn comes can still resume that turn. */
static struct screen *next_in_order(const struct rotation *rotation, struct screen_list *screens,
				    int64_t now)
{
	struct screen *screen, *next = rotation_neighbour(rotation, screens, rotation->place, 1);

	TAILQ_FOREACH(screen, screens, link) {
		if (next && !screen->widget_count &&
		    distance(rotation, rotation->place, screen, 1) <
			    distance(rotation, rotation->place, next, 1)) {
			screen->turns.began = now;
			screen->turns.ends = now + GRACE_TIME;
		}
	}
	return next;
}

struct screen *rotation_advance(struct rotation *rotation, struct screen_list *screens, int64_t now)
{
	struct candidates found = find_candidates(rotation, screens, now);

	rotation->has_new_invitation = false;
	rotation->has_rivals = found.contenders > 1;
	bool may_stay = found.current && rank_of(found.current) == rotation->rank &&
			(rotation->is_guest || rotation->rank == found.top) &&
			now < rotation_turn_end(rotation);
	/* A new alert does not wait for the end of a hold. */
	bool is_held = rotation->current == rotation->invited && now < rotation->held_until &&
		       rotation->rank == found.top && found.top < PRIORITY_ALERT;

	if (found.invited && (found.top < PRIORITY_ALERT || rank_of(found.invited) == found.top))
		return give_turn(rotation, &found, found.invited, now);
	if (may_stay && is_held)
		return found.current;
	if (found.newcomer || found.returner)
		return give_turn(rotation, &found, found.newcomer ? found.newcomer : found.returner,
				 now);
	if (found.resumer)
		return give_turn(rotation, &found, found.resumer, found.resumer->turns.began);
	if (may_stay)
		return found.current;
	if (rotation->rank != found.top)
		return give_turn(rotation, &found, found.last_shown, now);
	return give_turn(rotation, &found, next_in_order(rotation, screens, now), now);
}

int64_t rotation_turn_end(const struct rotation *rotation)
{
	return rotation->has_rivals || rotation->is_guest ? planned_end(rotation) : NEVER;
}

void rotation_invite(struct rotation *rotation, const struct screen *screen, int64_t held_until)
{
	rotation->invited = screen->serial;
	rotation->has_new_invitation = true;
	rotation->held_until = held_until;
}

bool rotation_has_alert_since(struct screen_list *screens, uint64_t arrival)
{
	const struct screen *screen;

	TAILQ_FOREACH(screen, screens, link)
		if (rank_of(screen) >= PRIORITY_ALERT && screen->turns.arrival > arrival)
			return true;
	return false;
}

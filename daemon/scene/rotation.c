#include "scene/rotation.h"

#include "util/clock.h"

struct survey {
	enum priority top;
	int contenders;
	struct screen *current, *invited;
	/* Among the contenders: */
	struct screen *first, *successor, *newcomer, *interrupted;
};

static enum priority rank_of(const struct screen *screen)
{
	return screen->widget_count ? screen->properties.priority : PRIORITY_HIDDEN;
}

static void count_contender(struct survey *survey, const struct rotation *rotation,
			    struct screen *screen)
{
	if (!survey->contenders++)
		survey->first = survey->interrupted = screen;
	if (!survey->successor && screen->serial > rotation->current)
		survey->successor = screen;
	if (screen->last_rank != survey->top)
		survey->newcomer = screen;
	if (screen->last_turn > survey->interrupted->last_turn)
		survey->interrupted = screen;
}

static struct survey take_survey(const struct rotation *rotation, struct scene *scene)
{
	struct survey survey = { .top = PRIORITY_HIDDEN };
	struct screen *screen;

	TAILQ_FOREACH(screen, &scene->screens, link)
		if (rank_of(screen) > survey.top)
			survey.top = rank_of(screen);
	TAILQ_FOREACH(screen, &scene->screens, link) {
		if (screen->serial == rotation->current && screen->widget_count)
			survey.current = screen;
		if (screen->serial == rotation->invited && screen->widget_count)
			survey.invited = screen;
		if (survey.top != PRIORITY_HIDDEN && rank_of(screen) == survey.top)
			count_contender(&survey, rotation, screen);
		screen->last_rank = rank_of(screen);
	}
	return survey;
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
	if (screen)
		screen->last_turn = ++rotation->turns;
	return screen;
}

static bool may_stay(const struct rotation *rotation, const struct survey *survey, int64_t now)
{
	return survey->current && rank_of(survey->current) == rotation->rank &&
	       (rotation->is_guest || rotation->rank == survey->top) &&
	       now < rotation_turn_end(rotation);
}

struct screen *rotation_advance(struct rotation *rotation, struct scene *scene, int64_t now)
{
	struct survey survey = take_survey(rotation, scene);
	struct screen *invited = survey.invited;

	rotation->invited = 0;
	rotation->has_rivals = survey.contenders > 1;
	if (invited && (survey.top != PRIORITY_ALERT || rank_of(invited) == PRIORITY_ALERT))
		return give_turn(rotation, invited, rank_of(invited) != survey.top, now);
	if (survey.newcomer)
		return give_turn(rotation, survey.newcomer, false, now);
	if (may_stay(rotation, &survey, now))
		return survey.current;
	if (rotation->rank != survey.top)
		return give_turn(rotation, survey.interrupted, false, now);
	return give_turn(rotation, survey.successor ? survey.successor : survey.first, false, now);
}

int64_t rotation_turn_end(const struct rotation *rotation)
{
	return rotation->has_rivals || rotation->is_guest
		       ? rotation->turn_began + rotation->turn_length
		       : NEVER;
}

void rotation_invite(struct rotation *rotation, const struct screen *screen)
{
	rotation->invited = screen->serial;
}

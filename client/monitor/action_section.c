#include "monitor/config.h"
#include "monitor/keys.h"
#include "params.h"
#include "util/clock.h"
#include "util/parse.h"
#include "util/suggest.h"

#define LONGEST_HOLD (86400 * SECOND)

/* A submenu has to fit into one message. */
enum { LONGEST_LABEL = 256, MOST_IN_SUBMENU = 64 };

static const char *label_value(struct entries *entries, int key)
{
	const char *label = required_text(entries, key);

	if (label && strlen(label) > LONGEST_LABEL)
		mistake(entries, key, "that is too long; keep it to %d bytes", LONGEST_LABEL);
	return label;
}

static void read_keys(struct action *action, struct entries *entries)
{
	const char *const *names = param_specs[P_KEY].words;
	struct list list = list_value(entries, ACTION_KEY);
	bool valid = list.count || !entries->values[ACTION_KEY];

	for (int i = 0; i < MIN(list.count, LIST_MAX) && valid; i++) {
		int key = parse_word(list.items[i], names);

		valid = key >= 0;
		action->keys |= valid ? 1U << key : 0;
	}
	if (!valid)
		wrong_value(entries, ACTION_KEY, list_words(names).text);
	action->hold = duration_value(entries, ACTION_HOLD, 0);
	if (action->hold > LONGEST_HOLD)
		mistake(entries, ACTION_HOLD, "that is too long; give a day at most");
	if (action->hold && action->keys >> INPUT_CW)
		mistake(entries, ACTION_HOLD, "a knob cannot be held; give a button as the key");
}

static void check_screen(const struct monitor_config *config, struct entries *entries,
			 const char *name)
{
	struct suggestion suggestion = { .typed = name };

	for (size_t i = 0; i < config->screen_count; i++) {
		if (equal(config->screens[i].name, name))
			return;
		suggestion_consider(&suggestion, config->screens[i].name);
	}
	mistake(entries, ACTION_SCREEN, "this file has no [screen %.64s]%s", name,
		suggestion_text(&suggestion, "", "").text);
}

static void check_needs(struct entries *entries, int key, int needed)
{
	if (entries->values[key] && !entries->values[needed])
		mistake(entries, key, "this needs a %s in its section; add one, or remove the line",
			monitor_syntax.keys[needed].name);
}

/* Only the first action of a submenu has an entry in the main menu. */
static void join_submenu(struct monitor_config *config, struct action *action,
			 struct entries *entries)
{
	int count = 0;

	for (struct action *other = config->actions; other < action; other++) {
		if (!other->menu || !equal(other->menu, action->menu))
			continue;
		if (++count == MOST_IN_SUBMENU)
			mistake(entries, ACTION_MENU, "a submenu may have %d actions at most",
				count);
		action->has_entry = false;
	}
}

void read_action(struct monitor_config *config, struct entries *entries)
{
	const char *label = label_value(entries, ACTION_LABEL);
	const char *screen = entries->values[ACTION_SCREEN];
	bool has_trigger = entries->values[ACTION_WHEN] || entries->values[ACTION_KEY];

	config->actions = must(
		reallocarray(config->actions, config->action_count + 1, sizeof *config->actions));
	struct action *action = &config->actions[config->action_count++];

	*action = (struct action){
		entries,
		.name = entries->name,
		.label = label ? label : entries->name,
		.menu = label_value(entries, ACTION_MENU),
		.command = required_text(entries, ACTION_COMMAND),
		.otherwise = required_text(entries, ACTION_OTHERWISE),
		.screen = screen ? screen : "",
		.confirm = boolean_value(entries, ACTION_CONFIRM, false),
		.has_entry = label || !has_trigger,
	};
	check_name(entries);
	if (!action->command)
		mistake_at(entries->file, entries->line, "[action %s] needs a command",
			   entries->name);
	read_keys(action, entries);
	condition_read(&action->when, config, entries, ACTION_WHEN);
	if (screen)
		check_screen(config, entries, screen);
	if (action->menu)
		join_submenu(config, action, entries);
	check_needs(entries, ACTION_HOLD, ACTION_KEY);
	check_needs(entries, ACTION_SCREEN, ACTION_KEY);
	check_needs(entries, ACTION_OTHERWISE, ACTION_WHEN);
	if (has_trigger)
		check_needs(entries, ACTION_MENU, ACTION_LABEL);
}

#include "monitor/actions.h"

#include "cli/messages.h"
#include "monitor/keys.h"
#include "util/parse.h"

#define MENU "actions"
#define QUESTION "question"
#define NO "_no" /* no action can have this name */

/* One more entry still fits into the message, even if that is a full submenu. */
enum { PART_SIZE = 16 * 1024 };

static cJSON *add_item(cJSON *items, const char *name, const char *label)
{
	cJSON *item = params_with("item", name);

	cJSON_AddStringToObject(item, "label", label);
	cJSON_AddItemToArray(items, item);
	return item;
}

/* A submenu has the place and the name of its first action, so a reload keeps the user in it. */
static cJSON *add_entry(cJSON *items, const struct monitor_config *config,
			const struct action *first)
{
	if (!first->menu)
		return add_item(items, first->name, first->label);
	cJSON *menu = add_item(items, first->name, first->menu);

	cJSON_AddStringToObject(menu, "type", "menu");
	items = cJSON_AddArrayToObject(menu, "items");
	for (const struct action *action = first; action < config->actions + config->action_count;
	     action++)
		if (action->menu && equal(action->menu, first->menu))
			add_item(items, action->name, action->label);
	return menu;
}

/* The menu is set again rather than deleted, so that a user who is in it keeps their place. */
static void offer_menu(struct requests *requests, const struct monitor_config *config)
{
	struct buffer printed = { 0 };
	size_t next = 0;

	do {
		cJSON *params = params_with("menu", MENU);
		cJSON *items = cJSON_AddArrayToObject(params, "items");

		cJSON_AddTrueToObject(params, next ? "append" : "inline");
		for (; next < config->action_count && printed.length < PART_SIZE; next++)
			if (config->actions[next].has_entry)
				json_print(&printed,
					   add_entry(items, config, &config->actions[next]));
		requests_add(requests, "menu.set", MENU, params);
		buffer_free(&printed);
	} while (next < config->action_count);
}

static void take_keys(struct requests *requests, const struct action *action)
{
	cJSON *params = json_parse("{\"append\":true,\"bound\":true}");

	params_set(params, P_KEYS, value_of(P_KEYS, action->entries->values[ACTION_KEY]));
	params_set(params, P_HOLD, cJSON_CreateNumber(to_seconds(action->hold)));
	if (*action->screen)
		params_set(params, P_SCREEN, cJSON_CreateString(action->screen));
	requests_add(requests, "key.take", action->name, params);
}

void actions_offer(struct actions *actions, const struct monitor_config *config)
{
	struct requests *requests = actions->runs.requests;

	actions->has_offered |= config->action_count > 0;
	if (!actions->has_offered)
		return;
	requests_add_for(requests, "menu.delete", "menu", QUESTION);
	offer_menu(requests, config);
	requests_add(requests, "key.take", "", json_parse("{\"keys\":[]}"));
	for (size_t i = 0; i < config->action_count; i++)
		if (config->actions[i].keys && !*config->actions[i].screen)
			take_keys(requests, &config->actions[i]);
	/* What is taken later counts, so an action for one screen comes before one for all. */
	for (size_t i = 0; i < config->action_count; i++)
		if (*config->actions[i].screen)
			take_keys(requests, &config->actions[i]);
}

/* "No" comes first, so that a key which is pressed twice runs nothing. */
static void ask(struct actions *actions, const struct action *action, enum cause cause)
{
	cJSON *params = params_with("menu", QUESTION),
	      *items = cJSON_AddArrayToObject(params, "items");
	struct buffer title = { 0 };

	buffer_printf(&title, "%s%s", action->label, strchr(action->label, '?') ? "" : "?");
	cJSON_AddStringToObject(params, "title", title.data);
	cJSON_AddTrueToObject(params, "horizontal");
	add_item(items, NO, "No");
	add_item(items, action->name, "Yes");
	requests_add(actions->runs.requests, "menu.set", QUESTION, params);
	requests_add_for(actions->runs.requests, "menu.open", "menu", QUESTION);
	actions->confirming = cause;
	buffer_free(&title);
}

static void on_choice(struct actions *actions, const struct action *action, const cJSON *choice)
{
	bool is_answer = equal(json_string(choice, "menu"), QUESTION);

	if (!equal(action->name, json_string(choice, "item")))
		return;
	if (action->confirm && !is_answer) {
		ask(actions, action, BY_MENU);
		return;
	}
	log_notice("[action %s] was chosen on the panel", action->name);
	run_soon(action->run, is_answer ? actions->confirming : BY_MENU);
}

static void on_key(struct actions *actions, const struct action *action, const cJSON *press)
{
	int key = parse_word(json_string(press, "key"), param_specs[P_KEY].words);

	if (key < 0 || !(action->keys >> key & 1) ||
	    action->hold != from_seconds(json_number(press, "hold")) ||
	    !equal(action->screen, json_string(press, "screen")))
		return;
	if (action->confirm)
		ask(actions, action, BY_KEY);
	else
		run_soon(action->run,
			 cJSON_IsTrue(json_member(press, "repeat")) ? BY_REPEAT : BY_KEY);
}

void actions_receive(struct actions *actions, const struct monitor_config *config,
		     const cJSON *message)
{
	const char *method = json_string(message, "method");
	const cJSON *params = json_member(message, "params"),
		    *refusal = json_member(message, "error");

	if (equal(method, "menu") && equal(json_string(params, "menu"), QUESTION))
		requests_add_for(actions->runs.requests, "menu.delete", "menu", QUESTION);
	for (size_t i = 0; i < config->action_count && equal(method, "menu"); i++)
		on_choice(actions, &config->actions[i], params);
	for (size_t i = 0; i < config->action_count && equal(method, "key"); i++)
		on_key(actions, &config->actions[i], params);
	for (struct run *run = actions->runs.first; run && equal(method, "screen"); run = run->next)
		run->saw_menu |= equal(json_string(params, "screen"), MENU_SCREEN);
	if (refusal && (reply_subject(message, "key.take") || reply_subject(message, "menu.set")))
		log_notice("lcdd refuses an action: %s", json_string(refusal, "message"));
}

void actions_follow_conditions(const struct monitor_config *config)
{
	for (size_t i = 0; i < config->action_count; i++) {
		const struct action *action = &config->actions[i];
		enum truth truth = condition_has_all_values(&action->when)
					   ? condition_truth(&action->when)
					   : IS_UNKNOWN;

		if (truth == IS_UNKNOWN || truth == action->run->truth ||
		    !run_soon(action->run, truth == IS_TRUE ? BY_CONDITION : BY_FALSE_CONDITION))
			continue;
		log_notice("the condition of [action %s] is %s", action->name,
			   truth == IS_TRUE ? "true" : "false");
		action->run->truth = truth;
	}
}

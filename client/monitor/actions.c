#include "monitor/actions.h"

#include "cli/messages.h"
#include "monitor/child.h"

#define MENU "actions"
#define QUESTION "question"
#define RESULT_SCREEN "monitor-action"
#define NO "_no" /* no action can have this name */

enum { KEPT_OUTPUT = 200, ITEMS_PER_MESSAGE = 32 };

/* The latest run of an action. It is kept after its end, for what it left in the background. */
struct run {
	struct actions *actions;
	char *name, *label;
	struct child child;
	bool awaited;
	struct run *next;
};

static void add_item(cJSON *items, const char *name, const char *label)
{
	cJSON *item = params_with("item", name);

	cJSON_AddStringToObject(item, "label", label);
	cJSON_AddItemToArray(items, item);
}

/* The menu is set again rather than deleted, so that a user who is in it keeps their place. */
void actions_offer(struct actions *actions, const struct monitor_config *config)
{
	if (actions->has_menu)
		requests_add_for(actions->requests, "menu.delete", "menu", QUESTION);
	if (actions->has_menu && !config->action_count)
		requests_add_for(actions->requests, "menu.delete", "menu", MENU);
	actions->has_menu = config->action_count;
	for (size_t first = 0; first < config->action_count; first += ITEMS_PER_MESSAGE) {
		cJSON *params = params_with("menu", MENU),
		      *items = cJSON_AddArrayToObject(params, "items");

		cJSON_AddTrueToObject(params, first ? "append" : "inline");
		for (size_t i = first; i < MIN(first + ITEMS_PER_MESSAGE, config->action_count);
		     i++)
			add_item(items, config->actions[i].name, config->actions[i].label);
		requests_add(actions->requests, "menu.set", MENU, params);
	}
}

/* "No" comes first, so that a key which is pressed twice runs nothing. */
static void ask(struct actions *actions, const struct action *action)
{
	cJSON *params = params_with("menu", QUESTION),
	      *items = cJSON_AddArrayToObject(params, "items");
	struct buffer title = { 0 };

	buffer_printf(&title, "%s%s", action->label, strchr(action->label, '?') ? "" : "?");
	cJSON_AddStringToObject(params, "title", title.data);
	add_item(items, NO, "No");
	add_item(items, action->name, "Yes");
	requests_add(actions->requests, "menu.set", QUESTION, params);
	requests_add_for(actions->requests, "menu.open", "menu", QUESTION);
	buffer_free(&title);
}

/* The result's screen is deleted first, since only a new alert covers the menu. */
static void show(const struct run *run, const char *state)
{
	const struct actions *actions = run->actions;
	const char *lines[] = { run->label, state };
	int rows = actions->rows;

	if (!rows)
		return;
	cJSON *params = params_with("screen", RESULT_SCREEN);

	requests_add(actions->requests, "screen.delete", "", cJSON_Duplicate(params, true));
	cJSON_AddStringToObject(params, "priority", "alert");
	cJSON_AddStringToObject(params, "ttl", "auto");
	cJSON_AddTrueToObject(params, "bound");
	cJSON_AddItemToObject(params, "text",
			      cJSON_CreateStringArray(lines + (rows == 1), MIN(rows, 2)));
	requests_add(actions->requests, "write", "", params);
}

static void show_failure(const struct run *run, struct error *error)
{
	log_notice("[action %s] has failed: %s", run->name, error->message);
	error_prefix(error, "Failed: ");
	show(run, error->message);
}

static void show_end(const struct run *run)
{
	const char *output = buffer_text(&run->child.output);
	char *line = must(strndup(output, strcspn(output, "\r\n")));
	struct buffer state = { 0 };
	struct error error;

	buffer_add(&state, *line ? "Done: " : "Done");
	append_visible(&state, line, KEPT_OUTPUT);
	if (child_succeeded(&run->child, &error))
		show(run, state.data);
	else
		show_failure(run, &error);
	buffer_free(&state);
	free(line);
}

static void follow_run(struct child *child)
{
	struct run *run = CONTAINER_OF(child, struct run, child);

	buffer_truncate(&child->output, MIN(child->output.length, KEPT_OUTPUT));
	if (run->awaited && child->ended) {
		run->awaited = false;
		show_end(run);
	}
}

static struct run *run_of(struct actions *actions, const struct action *action)
{
	struct run *run = actions->runs;

	while (run && !equal(run->name, action->name))
		run = run->next;
	if (!run) {
		run = must(malloc(sizeof *run));
		*run = (struct run){ actions, must(strdup(action->name)), .next = actions->runs };
		actions->runs = run;
	}
	free(run->label);
	run->label = must(strdup(action->label));
	return run;
}

static void start(struct actions *actions, const struct action *action)
{
	struct run *run = run_of(actions, action);
	struct error error;

	if (run->awaited) {
		show(run, "Still running");
		return;
	}
	log_notice("[action %s] was chosen on the panel", run->name);
	child_stop(&run->child);
	run->awaited = child_start(&run->child, action->command, follow_run, &error);
	if (run->awaited)
		show(run, "Running");
	else
		show_failure(run, &error);
}

static void on_choice(struct actions *actions, const struct monitor_config *config,
		      const cJSON *choice)
{
	bool is_answer = equal(json_string(choice, "menu"), QUESTION);

	if (is_answer)
		requests_add_for(actions->requests, "menu.delete", "menu", QUESTION);
	for (size_t i = 0; i < config->action_count; i++) {
		const struct action *action = &config->actions[i];

		if (!equal(action->name, json_string(choice, "item")))
			continue;
		if (action->confirm && !is_answer)
			ask(actions, action);
		else
			start(actions, action);
	}
}

void actions_receive(struct actions *actions, const struct monitor_config *config,
		     const cJSON *message)
{
	const cJSON *refusal = json_member(message, "error");

	if (equal(json_string(message, "method"), "menu"))
		on_choice(actions, config, json_member(message, "params"));
	else if (refusal && reply_subject(message, "menu.set"))
		log_notice("lcdd refuses an action: %s", json_string(refusal, "message"));
}

void actions_stop(struct actions *actions)
{
	for (struct run *run; (run = actions->runs); free(run)) {
		actions->runs = run->next;
		child_stop(&run->child);
		free(run->name);
		free(run->label);
	}
}

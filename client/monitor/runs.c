#include "monitor/runs.h"

#include "cli/messages.h"
#include "monitor/keys.h"

#define RESULT_SCREEN "monitor-action"

enum { KEPT_OUTPUT = 1000, LONGEST_ROW = 200, MOST_WAITING = 256 };

struct turn {
	struct run *run;
	enum cause cause;
};

/* The result's screen is deleted first, since only a new alert covers the menu. */
static void show(const struct run *run, const char *heading, const char *rest)
{
	struct buffer text = { 0 };

	if (!run->runs->size.rows)
		return;
	if (run->runs->size.rows > 1)
		buffer_printf(&text, "%s%s\n", heading,
			      run->action ? run->action->label : run->name);
	buffer_add(&text, rest);
	cJSON *params = params_with("screen", RESULT_SCREEN);

	cJSON_AddStringToObject(params, "priority", "alert");
	cJSON_AddStringToObject(params, "ttl", "auto");
	cJSON_AddTrueToObject(params, "bound");
	cJSON_AddStringToObject(params, "text", text.data);
	requests_add_for(run->runs->requests, "screen.delete", "screen", RESULT_SCREEN);
	requests_add(run->runs->requests, "write", "", params);
	buffer_free(&text);
}

/* Appends up to `most` lines of the output that are not empty, and returns how many. */
static int append_lines(struct buffer *text, const struct run *run, int most)
{
	char *output = must(strdup(buffer_text(&run->child.output))), *rest;
	int count = 0;

	for (const char *line = strtok_r(output, "\r\n", &rest); line && count < most;
	     line = strtok_r(NULL, "\r\n", &rest), count++) {
		append_visible(text, line, LONGEST_ROW);
		buffer_add_byte(text, '\n');
	}
	free(output);
	return count;
}

static void show_failure(struct run *run, const struct error *error)
{
	struct buffer text = { 0 };

	if (!run->failed_unseen)
		log_notice("[action %s] has failed: %s", run->name, error->message);
	run->failed_unseen = !run->runs->size.rows;
	buffer_printf(&text, "Failed: %s\n", error->message);
	append_lines(&text, run, run->runs->size.rows - 2);
	show(run, "", text.data);
	buffer_free(&text);
}

/* One line of output stands behind "Done: " if it fits. More get all rows but the first. */
static void show_success(const struct run *run)
{
	static const char done[] = "Done: ";
	struct buffer text = { 0 };

	buffer_add(&text, done);
	int count = append_lines(&text, run, MAX(run->runs->size.rows - 1, 1));
	bool fits = count_characters(text.data) - 1 <= run->runs->size.cols;

	if (count > 1 || (count && !fits && run->runs->size.rows > 1))
		show(run, done, text.data + strlen(done));
	else
		show(run, "", count ? text.data : "Done");
	buffer_free(&text);
}

static bool is_knobs(const struct run *run)
{
	return run->action && run->action->keys >> INPUT_CW;
}

/* The knob's actions take turns with each other, so that a turn back comes after the turn. */
static bool must_wait(const struct run *run)
{
	for (const struct run *other = run->runs->first; other; other = other->next)
		if (other->is_running && (other == run || (is_knobs(run) && is_knobs(other))))
			return true;
	return false;
}

static void follow_run(struct child *child);

/* A reload may have removed the command while its turn waited. */
static void start(struct run *run, enum cause cause)
{
	const char *command = !run->action		    ? NULL
			      : cause == BY_FALSE_CONDITION ? run->action->otherwise
							    : run->action->command;
	struct error error;

	if (!command)
		return;
	child_stop(&run->child);
	run->cause = cause;
	run->saw_menu = run->failed_unseen = false;
	run->is_running = child_start(&run->child, command, follow_run, &error);
	if (!run->is_running)
		show_failure(run, &error);
	else if (cause == BY_MENU)
		show(run, "", "Running");
}

static void start_next_turns(struct runs *runs)
{
	struct turn *turns = (void *)runs->queue.data;
	size_t kept = 0;

	for (size_t i = 0; i < runs->queue.length / sizeof *turns; i++) {
		if (must_wait(turns[i].run)) {
			turns[kept++] = turns[i];
		} else {
			turns[i].run->waiting--;
			start(turns[i].run, turns[i].cause);
		}
	}
	buffer_truncate(&runs->queue, kept * sizeof *turns);
}

/* systemctl and curl have a status 5 too, but they say why, and show no menu. */
static bool was_declined(const struct run *run, const char *errors)
{
	return WEXITSTATUS(run->child.status) == DECLINED &&
	       (run->saw_menu || !*errors || strstr(errors, "lcdctl: "));
}

static void follow_run(struct child *child)
{
	struct run *run = CONTAINER_OF(child, struct run, child);
	struct error error;

	buffer_truncate(&child->output, MIN(child->output.length, KEPT_OUTPUT));
	if (!run->is_running || !child->ended)
		return;
	const char *errors = buffer_text(&child->tails[ERRORS]);
	const char *warning = strstr(errors, "lcdctl: warning: ");

	if (warning && !run->has_warned)
		log_notice("[action %s]: %.*s", run->name, (int)strcspn(warning, "\n"), warning);
	run->has_warned |= warning != NULL;
	run->is_running = false;
	if (!child_succeeded(child, &error) && !was_declined(run, errors))
		show_failure(run, &error);
	else if (run->cause == BY_MENU)
		show_success(run);
	start_next_turns(run->runs);
}

void runs_set_size(struct runs *runs, struct panel_size size)
{
	struct error error;

	runs->size = size;
	for (struct run *run = runs->first; run; run = run->next) {
		if (run->failed_unseen && WEXITSTATUS(run->child.status) == UNREACHABLE)
			run->truth = IS_UNKNOWN;
		else if (run->failed_unseen && !child_succeeded(&run->child, &error))
			show_failure(run, &error);
		run->failed_unseen = false;
	}
}

bool run_soon(struct run *run, enum cause cause)
{
	if (cause == BY_MENU && run->is_running) {
		show(run, "", "Still running");
		return false;
	}
	if (run->waiting == MOST_WAITING || (cause == BY_REPEAT && must_wait(run)))
		return false;
	if (++run->waiting == MOST_WAITING)
		log_notice("[action %s] has %d turns waiting, and drops any more", run->name,
			   MOST_WAITING);
	buffer_append(&run->runs->queue, &(struct turn){ run, cause }, sizeof(struct turn));
	start_next_turns(run->runs);
	return true;
}

static bool same_section(const struct action *a, const struct action *b)
{
	for (int key = ACTION_LABEL; key < MONITOR_KEY_COUNT; key++) {
		const char *x = a->entries->values[key], *y = b->entries->values[key];

		if (x && y ? !equal(x, y) : x != y)
			return false;
	}
	return true;
}

static struct run *run_named(struct runs *runs, const char *name)
{
	struct run **link = &runs->first;

	while (*link && !equal((*link)->name, name))
		link = &(*link)->next;
	if (!*link) {
		*link = must(malloc(sizeof **link));
		**link = (struct run){ runs, must(strdup(name)) };
	}
	return *link;
}

void runs_adopt(struct runs *runs, struct monitor_config *config)
{
	size_t count = config ? config->action_count : 0;

	for (size_t i = 0; i < count; i++) {
		struct run *run = config->actions[i].run = run_named(runs, config->actions[i].name);

		if (!run->action || !same_section(run->action, &config->actions[i]))
			run->truth = IS_UNKNOWN;
	}
	for (struct run *run = runs->first; run; run = run->next)
		run->action = NULL;
	for (size_t i = 0; i < count; i++)
		config->actions[i].run->action = &config->actions[i];
}

void runs_stop(struct runs *runs)
{
	for (struct run *run; (run = runs->first); free(run)) {
		runs->first = run->next;
		child_stop(&run->child);
		free(run->name);
	}
	buffer_free(&runs->queue);
}

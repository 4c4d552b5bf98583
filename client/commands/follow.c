/*
 * write --follow and widget --follow. The newest lines or numbers are kept, so that they can be
 * sent again to a daemon that restarts.
 */
#include <math.h>

#include "cli/values.h"
#include "commands/handlers.h"
#include "connection/loop.h"
#include "input/input.h"
#include "input/number.h"
#include "input/terminal.h"
#include "util/parse.h"

/* So that the lines of all rows fit into one text. */
enum { LONGEST_LINE = LIMIT_TEXT / MAX_ROWS - 8 };

enum target { TO_TEXT, TO_BAR, TO_GRAPH, TO_BIG };
static const enum param target_params[] = { P_TEXT, P_VALUE, P_VALUES, P_TEXT };

struct follower {
	struct client *client;
	enum target target;
	struct input input;
	struct terminal terminal;
	cJSON *kept; /* the newest lines or numbers, the oldest first */
	int rows;    /* how many lines are shown */
	bool last_is_unfinished;
	bool unsent, refused;
	struct loop loop;
};

static void keep(struct follower *follower, cJSON *item, int most)
{
	cJSON_AddItemToArray(follower->kept, item);
	if (cJSON_GetArraySize(follower->kept) > most)
		cJSON_DeleteItemFromArray(follower->kept, 0);
	follower->unsent = true;
}

static cJSON *newest(const struct follower *follower)
{
	return cJSON_GetArrayItem(follower->kept, cJSON_GetArraySize(follower->kept) - 1);
}

/* A line whose newline has not come yet is replaced as more of it arrives. */
static void keep_line(struct follower *follower, bool is_finished)
{
	cJSON *line = shortened_string(buffer_text(&follower->terminal.line), LONGEST_LINE);

	if (!follower->last_is_unfinished)
		keep(follower, cJSON_CreateString(""), MAX_ROWS);
	follower->last_is_unfinished = !is_finished;
	follower->unsent |= !cJSON_Compare(newest(follower), line, true);
	cJSON_ReplaceItemViaPointer(follower->kept, newest(follower), line);
}

static bool parse_last_percentage(const char *line, double *percentage)
{
	bool found = false;
	double number;

	for (const char *rest = line; next_number(line, &rest, &number);) {
		if (rest[*rest == ' '] == '%' && !isnan(number)) {
			*percentage = number;
			found = true;
		}
	}
	return found;
}

/* Until its line is finished, a number without a % behind it may still lack digits. */
static void keep_number(struct follower *follower, bool is_finished)
{
	const char *line = buffer_text(&follower->terminal.line);
	double number;

	is_finished |= follower->input.ended;
	if (!is_finished && follower->target == TO_GRAPH)
		return;
	if ((is_finished && parse_quantity(line, "%", &number)) ||
	    parse_last_percentage(line, &number))
		keep(follower, cJSON_CreateNumber(within_protocol(number)), MAX_COLS);
}

static int count_shown_lines(const cJSON *params, int panel_rows)
{
	if (equal(json_string(params, "overflow"), "wrap"))
		return 1;
	if (!json_member(params, "row"))
		return panel_rows;
	return (int)CLAMP(json_number(params, "height"), 1, MAX_ROWS);
}

static void on_connect(void *owner)
{
	struct follower *follower = owner;
	struct client *client = follower->client;

	if (!try_call(client, "info", NULL))
		link_close(&client->link);
	follower->rows =
		count_shown_lines(client->options.params, (int)json_number(client->result, "rows"));
	/* What has a ttl is not sent again, as it may have expired already. */
	follower->unsent |= newest(follower) && json_number(client->options.params, "ttl") == 0;
}

static void warn_of_failure(void *owner)
{
	const struct follower *follower = owner;

	if (!follower->input.ended)
		log_warning("%s", follower->client->link.error.message);
}

/* What was kept, as the value of the target's parameter. */
static cJSON *kept_value(const struct follower *follower, const cJSON *params)
{
	const cJSON *last = newest(follower);

	if (follower->target == TO_BAR)
		return cJSON_CreateNumber(last ? last->valuedouble : json_number(params, "min"));
	if (follower->target == TO_BIG)
		return cJSON_CreateString(last ? last->valuestring : "");
	cJSON *list = cJSON_Duplicate(follower->kept, true);

	while (follower->target == TO_TEXT && cJSON_GetArraySize(list) > follower->rows)
		cJSON_DeleteItemFromArray(list, 0);
	return list;
}

static void send_unsent(void *owner)
{
	struct follower *follower = owner;
	struct client *client = follower->client;
	cJSON *params = params_gather_light(client->options.params);
	bool was_refused = follower->refused;

	if (follower->unsent && client->link.fd >= 0) {
		params_set(params, target_params[follower->target], kept_value(follower, params));
		bool shown = try_call(client, follower->target == TO_TEXT ? "write" : "widget.set",
				      params);

		follower->unsent = client->link.fd < 0;
		follower->refused = !shown && !follower->unsent;
	}
	if (client->link.fd < 0)
		return;
	/* A wrong option would be refused again with every line. Big digits also refuse words. */
	bool blames_line = follower->target == TO_BIG && newest(follower);

	if (follower->input.ended ||
	    (follower->refused && !blames_line && client->link.error.code == ERROR_PARAMETER))
		loop_stop(NULL);
	else if (follower->refused && !was_refused)
		warn_of_failure(follower);
}

/* Big digits refuse a word, so the line before it must not be skipped as outdated. */
static void keep_digits(struct follower *follower, bool is_finished)
{
	const char *line = buffer_text(&follower->terminal.line);

	if (line[strspn(line, BIG_FIGURES " :.")])
		send_unsent(follower);
	keep_line(follower, is_finished);
}

static void on_input(void *owner)
{
	struct follower *follower = owner;
	void (*keep_from_line)(struct follower *, bool) = follower->target == TO_TEXT ? keep_line
							  : follower->target == TO_BIG
								  ? keep_digits
								  : keep_number;

	input_read(&follower->input);
	const char *rest = buffer_text(&follower->input.text);

	while (terminal_feed(&follower->terminal, &rest)) {
		keep_from_line(follower, true);
		terminal_next_line(&follower->terminal);
	}
	if (follower->terminal.has_text)
		keep_from_line(follower, false);
	buffer_clear(&follower->input.text);
	if (follower->input.ended) {
		follower->loop.on_input = NULL;
		follower->loop.deadline = clock_now() + TIMEOUT_SECONDS * SECOND;
	}
}

static enum status follow(struct client *client, enum target target)
{
	struct link *link = &client->link;
	/* A widget is sent empty at first, so that it does not show how the last run ended. */
	struct follower *follower = &(struct follower){ client, target, .kept = cJSON_CreateArray(),
							.unsent = target != TO_TEXT };

	follower->loop = (struct loop){ link,
					follower,
					.on_reconnect = on_connect,
					.on_disconnect = warn_of_failure,
					.on_input = on_input,
					.before_sleep = send_unsent };
	on_connect(follower);
	/* For a bar or a graph, ending here would kill the job that is shown, with SIGPIPE. */
	if (link->fd >= 0 || follower->target != TO_TEXT)
		loop_run(&follower->loop);
	enum status status =
		link->fd < 0 || follower->refused ? report(client) : wait_for_panel(client);

	if (status == DONE && (target == TO_BAR || target == TO_GRAPH) && !newest(follower))
		log_warning("no line of the input was a number or had a percentage; "
			    "if the progress goes to standard error, add 2>&1 before the |");
	cJSON_Delete(follower->kept);
	buffer_free(&follower->terminal.line);
	return input_close(&follower->input, status);
}

enum status follow_text(struct client *client)
{
	if (client->count || options_given(&client->options, P_TEXT))
		return complain(WRONG_USAGE,
				"--follow takes its lines from standard input, and no other text");
	return follow(client, TO_TEXT);
}

enum status follow_widget(struct client *client)
{
	static const char *const types[] = { "bar", "graph", "big", NULL };
	const struct options *options = &client->options;
	int type = parse_word(json_string(options->params, "type"), types);

	if (type < 0)
		return complain(
			WRONG_USAGE,
			"--follow needs the type bar, graph or big; for text, use lcdctl write --follow");
	if (options->flags & FLAG_DELETE || options_given(options, P_TEXT) ||
	    options_given(options, P_VALUE) || options_given(options, P_VALUES))
		return complain(
			WRONG_USAGE,
			"--follow takes its numbers from standard input; give no value, and no --delete");
	return follow(client, TO_BAR + type);
}

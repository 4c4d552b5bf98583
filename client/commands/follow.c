/*
 * write --follow and widget --follow. The newest lines or numbers are kept, so that they can be
 * sent again to a daemon that restarts.
 */
#include <ctype.h>

#include "commands/handlers.h"
#include "connection/loop.h"
#include "input/input.h"
#include "input/terminal.h"
#include "util/parse.h"

/* So that the lines of all rows fit into one text. */
enum { LONGEST_LINE = LIMIT_TEXT / MAX_ROWS - 8 };

struct follower {
	struct client *client;
	enum { TO_TEXT, TO_BAR, TO_GRAPH } target;
	struct input input;
	struct terminal terminal;
	struct buffer lines[MAX_ROWS]; /* the oldest first */
	double numbers[MAX_COLS];      /* instead of lines, for a bar or a graph */
	int count;		       /* of the lines or the numbers */
	int rows;		       /* how many lines are shown */
	bool last_is_unfinished;
	bool unsent, refused;
	struct loop loop;
};

static void begin_line(struct follower *follower)
{
	struct buffer *lines = follower->lines;

	if (follower->count == MAX_ROWS) {
		buffer_free(&lines[0]);
		memmove(lines, lines + 1, --follower->count * sizeof *lines);
	}
	lines[follower->count++] = (struct buffer){ 0 };
	follower->unsent = true;
}

/* A line whose newline has not come yet is replaced as more of it arrives. */
static void keep_line(struct follower *follower, bool is_finished)
{
	struct buffer line = { 0 };

	if (!follower->last_is_unfinished)
		begin_line(follower);
	follower->last_is_unfinished = !is_finished;
	for (const char *rest = buffer_text(&follower->terminal.line);
	     *rest && line.length < LONGEST_LINE;)
		utf8_append(&line, utf8_next(&rest));
	struct buffer *kept = &follower->lines[follower->count - 1];

	follower->unsent |= !equal(buffer_text(kept), buffer_text(&line));
	buffer_free(kept);
	*kept = line;
}

static bool parse_last_percentage(const char *line, double *number)
{
	for (const char *sign = line + strlen(line);
	     (sign = memrchr(line, '%', (size_t)(sign - line)));) {
		const char *end = sign - (sign > line && sign[-1] == ' '), *start = end;
		char digits[32];

		while (start > line && isdigit((unsigned char)start[-1]))
			start--;
		/* The dots of "Copying...50%" are no decimal point. */
		if (start - line >= 2 && strchr(".,", start[-1]) &&
		    isdigit((unsigned char)start[-2]))
			for (start--; start > line && isdigit((unsigned char)start[-1]);)
				start--;
		copy_string(digits, MIN((size_t)(end - start) + 1, sizeof digits), start);
		if (parse_number(digits, number))
			return true;
	}
	return false;
}

/* Until its line is finished, a number without a % behind it may still lack digits. */
static void keep_number(struct follower *follower, bool is_finished)
{
	const char *line = buffer_text(&follower->terminal.line);
	double number, *numbers = follower->numbers;

	is_finished |= follower->input.ended;
	if (!is_finished && follower->target == TO_GRAPH)
		return;
	if (!(is_finished && parse_quantity(line, "%", &number)) &&
	    !parse_last_percentage(line, &number))
		return;
	if (follower->count == MAX_COLS)
		memmove(numbers, numbers + 1, --follower->count * sizeof *numbers);
	numbers[follower->count++] = number;
	follower->unsent = true;
}

static void on_input(void *owner)
{
	struct follower *follower = owner;
	void (*keep)(struct follower *, bool) =
		follower->target == TO_TEXT ? keep_line : keep_number;

	input_read(&follower->input);
	const char *rest = buffer_text(&follower->input.text);

	while (terminal_feed(&follower->terminal, &rest)) {
		keep(follower, true);
		terminal_next_line(&follower->terminal);
	}
	if (follower->terminal.has_text)
		keep(follower, false);
	buffer_clear(&follower->input.text);
	if (follower->input.ended) {
		follower->loop.on_input = NULL;
		follower->loop.deadline = clock_now() + TIMEOUT_SECONDS * SECOND;
	}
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

	if (!try_call(client, "info", NULL, &follower->loop.error))
		link_close(&client->link);
	follower->rows =
		count_shown_lines(client->options.params, (int)json_number(client->result, "rows"));
	/* What has a ttl is not sent again, as it may have expired already. */
	follower->unsent |= follower->count && json_number(client->options.params, "ttl") == 0;
}

static void warn_of_failure(void *owner)
{
	const struct follower *follower = owner;

	if (!follower->input.ended)
		log_warning("%s", follower->loop.error.message);
}

/* Puts what was kept into the parameters, and returns the method that takes them. */
static const char *fill_request(const struct follower *follower, cJSON *params)
{
	int count = follower->count;

	cJSON_DeleteItemFromObject(params, "text");
	cJSON_DeleteItemFromObject(params, "value");
	cJSON_DeleteItemFromObject(params, "values");
	if (follower->target == TO_BAR) {
		cJSON_AddNumberToObject(params, "value",
					count ? follower->numbers[count - 1]
					      : json_number(params, "min"));
		return "widget.set";
	}
	if (follower->target == TO_GRAPH) {
		cJSON_AddItemToObject(params, "values",
				      cJSON_CreateDoubleArray(follower->numbers, count));
		return "widget.set";
	}
	cJSON *list = cJSON_AddArrayToObject(params, "text");

	for (int i = MAX(count - follower->rows, 0); i < count; i++)
		cJSON_AddItemToArray(list, cJSON_CreateString(buffer_text(&follower->lines[i])));
	return "write";
}

static void send_unsent(void *owner)
{
	struct follower *follower = owner;
	struct client *client = follower->client;
	cJSON *params = screen_params(client);
	bool was_refused = follower->refused;

	if (follower->unsent && client->link.fd >= 0) {
		bool shown = try_call(client, fill_request(follower, params), params,
				      &follower->loop.error);

		follower->unsent = client->link.fd < 0;
		follower->refused = !shown && !follower->unsent;
	}
	if (client->link.fd < 0)
		return;
	/* A wrong option would be refused again with every line. */
	if (follower->input.ended ||
	    (follower->refused && follower->loop.error.code == ERROR_PARAMETER))
		loop_stop(NULL);
	else if (follower->refused && !was_refused)
		warn_of_failure(follower);
}

static enum status follow(struct follower *follower)
{
	struct link *link = &follower->client->link;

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
	for (size_t i = 0; i < COUNT(follower->lines); i++)
		buffer_free(&follower->lines[i]);
	buffer_free(&follower->terminal.line);
	return input_close(&follower->input, link->fd < 0 || follower->refused
						     ? report(&follower->loop.error)
						     : wait_for_panel(follower->client));
}

enum status follow_text(struct client *client)
{
	struct follower follower = { client, TO_TEXT };

	if (client->count || options_given(&client->options, P_TEXT))
		return complain(WRONG_USAGE,
				"--follow takes its lines from standard input, and no other text");
	return follow(&follower);
}

/* The widget is sent empty at first, so that it does not show how the last run ended. */
enum status follow_numbers(struct client *client)
{
	const struct options *options = &client->options;
	int type = parse_word(json_string(options->params, "type"), number_widgets);
	struct follower follower = { client, type ? TO_GRAPH : TO_BAR, .unsent = true };

	if (type < 0)
		return complain(
			WRONG_USAGE,
			"--follow needs the type bar or graph; for text, use lcdctl write --follow");
	if (options->flags & FLAG_DELETE || options_given(options, P_TEXT) ||
	    options_given(options, P_VALUE) || options_given(options, P_VALUES))
		return complain(
			WRONG_USAGE,
			"--follow takes its numbers from standard input; give no value, and no --delete");
	enum status status = follow(&follower);

	if (status == DONE && !follower.count)
		log_warning("no line of the input was a number or had a percentage; "
			    "if the progress goes to standard error, add 2>&1 before the |");
	return status;
}

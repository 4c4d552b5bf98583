/* write --follow. It keeps the newest lines, so they come back with a daemon that restarts. */
#include "handlers.h"
#include "input.h"
#include "terminal.h"

/* So that the lines of all rows fit into one text. */
enum { LONGEST_LINE = LIMIT_TEXT / MAX_ROWS - 8 };

struct follower {
	struct client *client;
	struct input input;
	struct terminal terminal;
	struct buffer lines[MAX_ROWS]; /* the oldest first */
	bool last_is_unfinished;
	int count, rows; /* the latter is 0 until the daemon has told */
	bool unsent;
	struct error error;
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

/* Takes the terminal's line, in place of what there was of it before. */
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

static void take_lines(struct follower *follower)
{
	const char *rest = buffer_text(&follower->input.text);

	while (terminal_feed(&follower->terminal, &rest)) {
		keep_line(follower, true);
		terminal_next_line(&follower->terminal);
	}
	if (follower->terminal.has_text)
		keep_line(follower, false);
	buffer_clear(&follower->input.text);
}

static bool learn_rows(struct follower *follower)
{
	struct client *client = follower->client;
	bool wraps = equal(json_string(client->options.params, "overflow"), "wrap");

	if (!try_call(client, "info", NULL, &follower->error))
		return false;
	follower->rows = options_given(&client->options, P_ROW) || wraps
				 ? 1
				 : (int)json_number(client->result, "rows");
	/* A line with a time to live must not get a second life. */
	follower->unsent |= follower->count && json_number(client->options.params, "ttl") == 0;
	return true;
}

static bool show_lines(struct follower *follower)
{
	cJSON *params = screen_params(follower->client);

	if (follower->client->link.fd < 0 && !learn_rows(follower))
		return false;
	if (!follower->unsent)
		return true;
	cJSON_DeleteItemFromObject(params, "text");
	cJSON *list = cJSON_AddArrayToObject(params, "text");

	for (int i = MAX(follower->count - follower->rows, 0); i < follower->count; i++)
		cJSON_AddItemToArray(list, cJSON_CreateString(buffer_text(&follower->lines[i])));
	bool shown = try_call(follower->client, "write", params, &follower->error);

	follower->unsent = follower->client->link.fd < 0;
	return shown;
}

/* No line can cause a bad parameter, so that would only repeat itself. */
static enum status follow(struct follower *follower)
{
	struct link *link = &follower->client->link;
	bool shown = show_lines(follower);

	if (!shown)
		return report(&follower->error);
	while (!follower->input.ended) {
		bool was_shown = shown;

		if (input_await(&follower->input, link, link->fd < 0 ? RECONNECT_MILLISECONDS : -1))
			link_close(link);
		take_lines(follower);
		shown = show_lines(follower);
		if (!shown && follower->error.code == ERROR_PARAMETER)
			break;
		if (!shown && was_shown && !follower->input.ended)
			complain(DONE, "warning: %s", follower->error.message);
	}
	for (int i = 0;
	     !shown && link->fd < 0 && i < TIMEOUT_SECONDS * 1000 / RECONNECT_MILLISECONDS; i++) {
		input_await(&follower->input, link, RECONNECT_MILLISECONDS);
		shown = show_lines(follower);
	}
	return shown ? settle(follower->client) : report(&follower->error);
}

enum status run_follow(struct client *client)
{
	struct follower follower = { client };

	if (client->count || options_given(&client->options, P_TEXT))
		return complain(WRONG_USAGE,
				"--follow takes its lines from standard input, and no other text");
	enum status status = follow(&follower);

	for (int i = 0; i < follower.count; i++)
		buffer_free(&follower.lines[i]);
	buffer_free(&follower.terminal.line);
	input_free(&follower.input);
	return status;
}

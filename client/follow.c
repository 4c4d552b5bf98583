/* write --follow. It keeps the newest lines, so they come back with a daemon that restarts. */
#include "handlers.h"
#include "input.h"

/* So that the lines of all rows fit into one text. */
enum { LONGEST_LINE = LIMIT_TEXT / MAX_ROWS - 8 };

struct follower {
	struct client *client;
	struct input input;
	struct buffer lines[MAX_ROWS]; /* the oldest first */
	int count, rows;	       /* the latter is 0 until the daemon has told */
	bool unsent;
	struct error error;
};

static void keep_line(struct follower *follower, const char *line)
{
	struct buffer *lines = follower->lines;

	if (follower->count == MAX_ROWS) {
		buffer_free(&lines[0]);
		memmove(lines, lines + 1, --follower->count * sizeof *lines);
	}
	struct buffer *kept = &lines[follower->count++];

	*kept = (struct buffer){ 0 };
	for (line = skip_byte_order_mark(line); *line && kept->length < LONGEST_LINE;)
		utf8_append(kept, utf8_next(&line));
	follower->unsent = true;
}

static void take_lines(struct follower *follower)
{
	struct buffer *text = &follower->input.text;
	char *line = text->data;

	for (char *end; line && (end = strchr(line, '\n')); line = end + 1) {
		*end = '\0';
		keep_line(follower, line);
	}
	buffer_consume(text, (size_t)(line - text->data));
	buffer_truncate(text, MIN(text->length, LIMIT_TEXT));
	if (follower->input.ended && text->length) {
		keep_line(follower, text->data);
		buffer_clear(text);
	}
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
	buffer_free(&follower.input.text);
	return status;
}

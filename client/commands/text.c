#include "cli/values.h"
#include "commands/handlers.h"
#include "input/input.h"
#include "input/terminal.h"

#define NOTIFY_SCREEN "notify"

/* Keeps the whole lines that fit into a text. Refuses if they would not fill the tallest panel. */
static enum status cut_to_limit(struct buffer *text)
{
	size_t length = 0;
	int lines = 0;

	for (size_t i = 0; i < LIMIT_TEXT; i++) {
		if (text->data[i] == '\n') {
			length = i + 1;
			lines++;
		}
	}
	if (lines < MAX_ROWS)
		return complain(
			REFUSED,
			"the text may have %d bytes at most; shorten its lines, as with cut -c 1-200",
			LIMIT_TEXT);
	buffer_truncate(text, length);
	log_warning("the input has more than %d bytes, so only its first %d lines were taken",
		    LIMIT_TEXT, lines);
	return DONE;
}

/* The lines that a terminal would show for the input, up to a little over LIMIT_TEXT bytes. */
struct page {
	struct terminal terminal;
	struct buffer lines; /* the finished ones */
};

static bool is_full(const struct page *page)
{
	return page->lines.length > LIMIT_TEXT || page->terminal.line.length > LIMIT_TEXT;
}

static void add_to_page(struct page *page, const char *text)
{
	while (page->lines.length <= LIMIT_TEXT && terminal_feed(&page->terminal, &text)) {
		buffer_printf(&page->lines, "%s\n", buffer_text(&page->terminal.line));
		terminal_next_line(&page->terminal);
	}
}

static struct buffer finish_page(struct page *page)
{
	buffer_add(&page->lines, buffer_text(&page->terminal.line));
	buffer_free(&page->terminal.line);
	return page->lines;
}

/* If no line feed ever comes, carriage returns end the lines, so both readings are kept. */
static enum status read_standard_input(struct buffer *text)
{
	struct page by_feeds = { 0 }, by_returns = { 0 };
	struct input input = { 0 };

	while (!input.ended && !is_full(&by_feeds)) {
		input_read(&input);
		add_to_page(&by_feeds, buffer_text(&input.text));
		for (char *at = input.text.data; at && (at = strchr(at, '\r'));)
			*at = '\n';
		add_to_page(&by_returns, buffer_text(&input.text));
		buffer_clear(&input.text);
	}
	bool has_feeds = by_feeds.lines.length;
	struct buffer unused = finish_page(has_feeds ? &by_returns : &by_feeds);

	buffer_free(&unused);
	*text = finish_page(has_feeds ? &by_feeds : &by_returns);
	return input_close(&input, DONE);
}

static enum status add_text_from_input(cJSON *params)
{
	struct buffer text;
	enum status status = read_standard_input(&text);

	if (status == DONE && text.length > LIMIT_TEXT)
		status = cut_to_limit(&text);
	cJSON_AddStringToObject(params, "text", buffer_text(&text));
	buffer_free(&text);
	return status;
}

static enum status add_text(struct client *client)
{
	cJSON *params = client->options.params;

	if (options_given(&client->options, P_TEXT))
		return client->count ? complain(WRONG_USAGE,
						"give the text either as arguments or with --text")
				     : DONE;
	if (!client->count)
		return add_text_from_input(params);
	cJSON *lines = cJSON_AddArrayToObject(params, "text");
	bool has_backslash_n = false;

	for (int i = 0; i < client->count; i++) {
		cJSON_AddItemToArray(lines, string_value(client->arguments[i]));
		has_backslash_n |= strstr(client->arguments[i], "\\n") != NULL;
	}
	if (has_backslash_n)
		log_warning(
			"\\n shows as it is; give an argument for each row, as in: lcdctl %s One Two",
			client->options.words[0]);
	return DONE;
}

enum status run_write(struct client *client)
{
	if (client->options.flags & FLAG_FOLLOW)
		return follow_text(client);
	enum status status = add_text(client);

	return status == DONE ? change(client, "write", params_gather_light(client->options.params))
			      : status;
}

/* It is no failure if the screen has gone meanwhile. */
static enum status call_on_screen(struct client *client, const char *method, const char *screen)
{
	bool done = try_call_and_delete(client, method, params_with("screen", screen));

	return done || client->link.error.code == ERROR_NOT_FOUND ? DONE : report(client);
}

static bool is_all_blank(const char *text)
{
	return !text[strspn(text, " \t\r\n")];
}

enum status run_notify(struct client *client)
{
	struct options *options = &client->options;
	const cJSON *duration = json_member(options->params, "duration");
	enum status status = add_text(client);

	if (status != DONE)
		return status;
	if (!client->count && is_all_blank(json_string(options->params, "text")))
		return complain(WRONG_USAGE,
				"notify needs a text, as arguments or on standard input");
	/* A row of wrapped text needs longer to be read than a scrolled character. */
	if (!options_given(options, P_OVERFLOW)) {
		options_default(options, P_STEP, "1.2s");
		options_default(options, P_PAUSE, "2s");
	}
	options_default(options, P_OVERFLOW, "wrap");
	options_default(options, P_ALIGN, "center");
	options_default(options, P_SCREEN, NOTIFY_SCREEN);
	options_default(options, P_PRIORITY, "alert");
	if (cJSON_IsNumber(duration) && !options_given(options, P_TTL))
		params_set(options->params, P_TTL, cJSON_Duplicate(duration, false));
	options_default(options, P_TTL, "auto");
	options_default(options, P_BACKLIGHT, "none");
	status = query(client, "write", params_gather_light(options->params), NULL);
	/* If the screen was there already, another alert may be having its turn. */
	if (status == DONE && equal(json_string(options->params, "priority"), "alert"))
		status = call_on_screen(client, "screen.show",
					json_string(options->params, "screen"));
	return status == DONE ? wait_for_panel(client) : status;
}

static enum status dismiss_all(struct client *client)
{
	enum status status = call(client, "screen.list", NULL);
	cJSON *screens = cJSON_DetachItemFromObject(client->result, "screens"), *screen;

	cJSON_ArrayForEach(screen, screens)
		if (status == DONE && equal(json_string(screen, "priority"), "alert"))
			status = call_on_screen(client, "screen.delete",
						json_string(screen, "screen"));
	cJSON_Delete(screens);
	return status == DONE ? wait_for_panel(client) : status;
}

enum status run_dismiss(struct client *client)
{
	if (client->count)
		options_default(&client->options, P_SCREEN, client->arguments[0]);
	return client->options.params->child
		       ? change(client, "screen.delete", client->options.params)
		       : dismiss_all(client);
}

enum status run_clear(struct client *client)
{
	return change(client, "clear", client->options.params);
}

/* menu, ask and key. */
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/values.h"
#include "commands/handlers.h"
#include "input/input.h"
#include "util/clock.h"
#include "util/parse.h"
#include "util/suggest.h"

#define MENU "lcdctl"
#define FIRST_ITEM "items[0]: "

enum {
	LONGEST_LABEL = 1000,
	LARGEST_INPUT = 16 * 1024 * 1024,
	/* With every byte of a label escaped, one more item still fits into the message. */
	PART_SIZE = LIMIT_MESSAGE - 16 * 1024,
};

static cJSON *label_value(const char *text)
{
	struct buffer converted = { 0 }, label = { 0 };

	charset_convert(text, &converted);
	for (text = buffer_text(&converted); *text && label.length < LONGEST_LABEL;)
		utf8_append(&label, utf8_next(&text));
	cJSON *value = cJSON_CreateString(buffer_text(&label));

	buffer_free(&converted);
	buffer_free(&label);
	return value;
}

/* An item is named by its index. */
static cJSON *new_item(int index, const char *label)
{
	cJSON *item = cJSON_CreateObject();
	char name[16];

	snprintf(name, sizeof name, "%d", index);
	cJSON_AddStringToObject(item, "item", name);
	cJSON_AddItemToObject(item, "label", label_value(label));
	return item;
}

/* Deletes `items`. With a NULL `title` they are appended to the menu. */
static enum status set_menu(struct client *client, const char *title, cJSON *items)
{
	cJSON *params = params_with("menu", MENU);

	if (!title)
		cJSON_AddTrueToObject(params, "append");
	else if (*title)
		cJSON_AddItemToObject(params, "title", label_value(title));
	cJSON_AddItemToObject(params, "items", items);
	struct error error;
	bool done = try_call(client, "menu.set", params, &error);

	cJSON_Delete(params);
	/* Someone who typed lcdctl ask knows of no list of items. */
	if (!done && starts_with(error.message, FIRST_ITEM))
		return complain(REFUSED, "%s", error.message + strlen(FIRST_ITEM));
	return done ? DONE : report(&error);
}

/* A long list takes several messages. */
static enum status set_labels(struct client *client, const char *title, const char *const *labels,
			      int count)
{
	struct buffer printed = { 0 };
	enum status status = DONE;

	for (int next = 0; next < count && status == DONE; title = NULL) {
		cJSON *items = cJSON_CreateArray();

		for (buffer_clear(&printed); next < count && printed.length < PART_SIZE; next++) {
			cJSON *item = new_item(next, labels[next]);

			json_print(&printed, item);
			cJSON_AddItemToArray(items, item);
		}
		status = set_menu(client, title, items);
	}
	buffer_free(&printed);
	return status;
}

/* Leaves the parameters of the next notification in `client->result`. */
static enum status await_event(struct client *client, const char *event, int64_t deadline,
			       struct error *error)
{
	while (link_await(&client->link, deadline)) {
		const char *line = link_receive(&client->link, error);

		if (!line)
			return UNREACHABLE;
		cJSON *message = json_parse(line);
		bool found = equal(json_string(message, "method"), event);

		cJSON_Delete(client->result);
		client->result = cJSON_DetachItemFromObjectCaseSensitive(message, "params");
		cJSON_Delete(message);
		if (found)
			return DONE;
	}
	return DECLINED;
}

/* `item` may be NULL. The answer is left in `client->result`. */
static enum status open_menu(struct client *client, const char *item)
{
	int64_t timeout = client->options.timeout;
	cJSON *params = params_with("menu", MENU);
	struct error error;

	if (item)
		cJSON_AddStringToObject(params, "item", item);
	/* Nobody can answer on a panel that is offline. */
	enum status status = wait_for_panel(client);

	if (status == DONE)
		status = call(client, "menu.open", params);
	cJSON_Delete(params);
	if (status != DONE)
		return status;
	status = await_event(client, "menu", timeout ? clock_now() + timeout : NEVER, &error);
	if (status == UNREACHABLE)
		return report(&error);
	return status == DONE && *json_string(client->result, "item") ? DONE : DECLINED;
}

static enum status choose(struct client *client, const char *title, const char *const *labels,
			  int count, int *chosen)
{
	enum status status = set_labels(client, title, labels, count);

	if (status == DONE)
		status = open_menu(client, NULL);
	if (status == DONE &&
	    !parse_integer(json_string(client->result, "item"), 0, count - 1, chosen))
		return complain(REFUSED, "lcdd has answered with an item that the menu lacks");
	return status;
}

static enum status choose_and_print(struct client *client, const char *const *labels, int count)
{
	int chosen = 0;

	if (!count)
		return complain(
			WRONG_USAGE,
			"the menu has no items; give them as arguments, or as lines of input");
	enum status status = choose(client, json_string(client->options.params, "title"), labels,
				    count, &chosen);

	if (status == DONE && !printed_as_json(client))
		puts(labels[chosen]);
	return status;
}

/* Cuts the text into its lines, and leaves out the empty ones. */
static const char **split_lines(char *text, int *count)
{
	const char **lines = NULL;
	char *rest;

	for (const char *line = strtok_r(text, "\r\n", &rest); line;
	     line = strtok_r(NULL, "\r\n", &rest)) {
		lines = must(reallocarray(lines, (size_t)*count + 1, sizeof *lines));
		lines[(*count)++] = line;
	}
	return lines;
}

/* Unlike input_read, this keeps bytes that are not UTF-8: the chosen line may name a file. */
static enum status read_items(struct buffer *text)
{
	struct decoder decoder = { 0 };
	char bytes[4096];
	size_t count;

	buffer_reserve(text, 0);
	do {
		count = fread(bytes, 1, sizeof bytes, stdin);
		decoder_feed(&decoder, bytes, count, text);
	} while (count && text->length <= LARGEST_INPUT);
	if (ferror(stdin))
		return complain(WRONG_USAGE, "cannot read the input: %s", strerror(errno));
	return count ? complain(WRONG_USAGE, "the input is too long for a menu") : DONE;
}

enum status run_menu(struct client *client)
{
	struct buffer text = { 0 };
	int count = 0;

	if (client->count)
		return choose_and_print(client, (const char *const *)client->arguments,
					client->count);
	enum status status = read_items(&text);

	if (status == DONE) {
		const char **lines = split_lines((char *)skip_byte_order_mark(text.data), &count);

		status = choose_and_print(client, lines, count);
		free(lines);
	}
	buffer_free(&text);
	return status;
}

static enum status ask_for_number(struct client *client, const char *title)
{
	const cJSON *options = client->options.params;

	if (!cJSON_IsNumber(json_member(options, "min")) ||
	    !cJSON_IsNumber(json_member(options, "max")))
		return complain(WRONG_USAGE, "to ask for a number, give both --min and --max");
	cJSON *items = cJSON_CreateArray(), *item = new_item(0, title);

	cJSON_AddStringToObject(item, "type", "number");
	for (const cJSON *option = options->child; option; option = option->next)
		cJSON_AddItemToObject(item, option->string, cJSON_Duplicate(option, true));
	cJSON_AddItemToArray(items, item);
	enum status status = set_menu(client, title, items);

	if (status == DONE)
		status = open_menu(client, "0");
	if (status == DONE && !printed_as_json(client))
		printf("%.15g\n", json_number(client->result, "value") + 0.0);
	return status;
}

enum status run_ask(struct client *client)
{
	static const char *const answers[] = { "Yes", "No" };
	int chosen = 0;

	if (client->options.params->child)
		return ask_for_number(client, client->arguments[0]);
	enum status status = choose(client, client->arguments[0], answers, COUNT(answers), &chosen);

	if (status == DONE)
		printed_as_json(client);
	return status == DONE && chosen ? DECLINED : status;
}

static bool subscribe_to_keys(struct client *client, struct error *error)
{
	cJSON *params = json_parse("{\"events\":[\"key\"]}");
	bool done = try_call(client, "subscribe", params, error);

	cJSON_Delete(params);
	if (!done)
		link_close(&client->link);
	return done;
}

/* Waits for the daemon. False once standard output has lost its reader, as in key | head -1. */
static bool await_daemon_while_read(const struct link *link)
{
	struct pollfd watched[] = { { STDOUT_FILENO, 0 }, { link->fd, POLLIN } };

	poll(watched, COUNT(watched),
	     link_has_line(link) ? 0
	     : link->fd < 0	 ? RECONNECT_MILLISECONDS
				 : -1);
	return !watched[0].revents;
}

static void print_key(const struct client *client)
{
	const char *screen = json_string(client->options.params, "screen");

	if ((!*screen || equal(screen, json_string(client->result, "screen"))) &&
	    !printed_as_json(client))
		puts(json_string(client->result, "key"));
}

static void warn_unless_screen_takes_keys(struct client *client)
{
	struct error error;

	if (!try_call(client, "screen.get", client->options.params, &error) ||
	    !cJSON_GetArraySize(json_member(client->result, "keys")))
		log_warning("no screen %s takes keys yet; give it some with --keys",
			    json_string(client->options.params, "screen"));
}

/* It outlasts a restart of the daemon. */
static enum status print_keys(struct client *client)
{
	struct error error;

	if (options_given(&client->options, P_SCREEN) && link_open(&client->link, &error))
		warn_unless_screen_takes_keys(client);
	if (!subscribe_to_keys(client, &error))
		return report(&error);
	while (fflush(stdout) == 0) {
		if (!await_daemon_while_read(&client->link))
			return DONE;
		if (client->link.fd < 0)
			subscribe_to_keys(client, &error);
		else if (await_event(client, "key", NEVER, &error) == DONE)
			print_key(client);
		else
			log_warning("%s", error.message);
	}
	return complain(REFUSED, "cannot write the output: %s", strerror(errno));
}

enum status run_key(struct client *client)
{
	const char *const *names = param_specs[P_KEY].words;
	enum status status = DONE;

	if (!client->count)
		return print_keys(client);
	if (options_given(&client->options, P_SCREEN))
		return complain(WRONG_USAGE,
				"--screen picks the keys to print; give no keys to press with it");
	for (int i = 0; i < client->count; i++)
		if (parse_word(client->arguments[i], names) < 0)
			return complain(WRONG_USAGE, "there is no key \"%s\"; give %s",
					client->arguments[i], list_words(names).text);
	for (int i = 0; i < client->count && status == DONE; i++) {
		cJSON *params = params_with("key", names[parse_word(client->arguments[i], names)]);

		status = call(client, "key.press", params);
		cJSON_Delete(params);
	}
	return status == DONE ? wait_for_panel(client) : status;
}

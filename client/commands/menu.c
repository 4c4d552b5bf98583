/* menu and ask. */
#include <stdio.h>

#include "cli/values.h"
#include "commands/handlers.h"
#include "connection/loop.h"
#include "input/input.h"
#include "util/parse.h"

#define MENU "lcdctl"
#define FIRST_ITEM "items[0]: "

enum {
	LONGEST_LABEL = 1000,
	LARGEST_INPUT = 16 * 1024 * 1024,
	/* With every byte of a label escaped, one more item still fits into the message. */
	PART_SIZE = LIMIT_MESSAGE - 16 * 1024,
};

/* An item is named by its index. */
static cJSON *new_item(int index, const char *label)
{
	cJSON *item = cJSON_CreateObject();
	char name[16];

	snprintf(name, sizeof name, "%d", index);
	cJSON_AddStringToObject(item, "item", name);
	cJSON_AddItemToObject(item, "label", shortened_string(label, LONGEST_LABEL));
	return item;
}

/* Deletes `items`. With a NULL `title` they are appended to the menu. */
static enum status set_menu(struct client *client, const char *title, cJSON *items)
{
	cJSON *params = params_with("menu", MENU);

	if (!title)
		cJSON_AddTrueToObject(params, "append");
	else if (*title)
		cJSON_AddItemToObject(params, "title", shortened_string(title, LONGEST_LABEL));
	cJSON_AddItemToObject(params, "items", items);
	if (try_call_and_delete(client, "menu.set", params))
		return DONE;
	/* Someone who typed lcdctl ask knows of no list of items. */
	if (starts_with(client->link.error.message, FIRST_ITEM))
		return complain(REFUSED, "%s", client->link.error.message + strlen(FIRST_ITEM));
	return report(client);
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

static void on_answer(void *owner, const char *line, cJSON *message)
{
	struct client *client = owner;

	if (!equal(json_string(message, "method"), "menu"))
		return;
	cJSON_Delete(client->result);
	client->result = cJSON_DetachItemFromObjectCaseSensitive(message, "params");
	loop_stop(NULL);
}

/* `item` may be NULL. The answer is left in `client->result`. */
static enum status open_menu(struct client *client, const char *item)
{
	int64_t timeout = client->options.timeout;
	cJSON *params = params_with("menu", MENU);

	if (item)
		cJSON_AddStringToObject(params, "item", item);
	/* Nobody can answer on a panel that is offline. */
	enum status status = wait_for_panel(client);

	if (status == DONE)
		status = call(client, "menu.open", params);
	cJSON_Delete(params);
	if (status != DONE)
		return status;
	struct loop loop = { &client->link, client, .on_disconnect = loop_stop,
			     .on_message = on_answer,
			     .deadline = timeout ? clock_now() + timeout : 0 };

	loop_run(&loop);
	if (client->link.fd < 0)
		return report(client);
	return *json_string(client->result, "item") ? DONE : DECLINED;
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

enum status run_menu(struct client *client)
{
	/* The chosen line may name a file. */
	struct input input = { .keeps_bytes = true };
	int count = 0;

	if (client->count)
		return choose_and_print(client, (const char *const *)client->arguments,
					client->count);
	buffer_reserve(&input.text, 0);
	while (!input.ended && input.text.length <= LARGEST_INPUT)
		input_read(&input);
	if (!input.ended)
		return input_close(&input,
				   complain(WRONG_USAGE, "the input is too long for a menu"));
	const char **lines = split_lines((char *)skip_byte_order_mark(input.text.data), &count);
	enum status status = input.error ? DONE : choose_and_print(client, lines, count);

	free(lines);
	return input_close(&input, status);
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
		puts(number_text(json_number(client->result, "value")).text);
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

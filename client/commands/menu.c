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
	cJSON *item = params_with("item", number_text(index).text);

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
	if (equal(client->options.words[0], "ask"))
		cJSON_AddTrueToObject(params,
				      client->options.flags & FLAG_FOLLOW ? "live" : "horizontal");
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

/* A number is printed at each step that changes it, and at the end unless it just was. */
static void on_answer(void *owner, const char *line, cJSON *message)
{
	struct client *client = owner;

	if (!equal(json_string(message, "method"), "menu"))
		return;
	cJSON *before = client->result;

	client->result = cJSON_DetachItemFromObjectCaseSensitive(message, "params");
	const cJSON *value = json_member(client->result, "value");

	if (cJSON_IsNumber(value) && !printed_as_json(client) &&
	    (!json_member(before, "value") || json_number(before, "value") != value->valuedouble))
		puts(number_text(value->valuedouble).text);
	fflush(stdout);
	cJSON_Delete(before);
	if (!json_member(client->result, "editing"))
		loop_stop(NULL);
}

/* The answer is left in the client's `result`. */
static enum status open_menu(struct client *client, int start)
{
	struct loop loop = { &client->link, client, .on_disconnect = loop_stop,
			     .on_message = on_answer, .deadline = client->options.deadline };
	/* Nobody can answer on a panel that is offline. */
	enum status status = wait_for_panel(client);

	if (status != DONE)
		return status;
	cJSON *params = params_with("menu", MENU);

	cJSON_AddStringToObject(params, "item", number_text(start).text);
	if (!try_call_and_delete(client, "menu.open", params))
		return report(client);
	loop_run(&loop);
	if (client->link.fd < 0)
		return report(client);
	return *json_string(client->result, "item") && !json_member(client->result, "editing")
		       ? DONE
		       : DECLINED;
}

/* Begins at `*chosen`. */
static enum status choose(struct client *client, const char *title, const char *const *labels,
			  int count, int *chosen)
{
	enum status status = set_labels(client, title, labels, count);

	if (status == DONE)
		status = open_menu(client, *chosen);
	if (status == DONE &&
	    !parse_integer(json_string(client->result, "item"), 0, count - 1, chosen))
		return complain(REFUSED, "lcdd has answered with an item that the menu lacks");
	return status;
}

/* What is playing now need not be in the list any more, so that is no mistake. */
static int find_start(const char *value, const char *const *labels, int count)
{
	for (int i = 0; value && i < count; i++)
		if (equal(labels[i], value))
			return i;
	if (value && *value)
		log_warning("--value \"%.60s\" is none of the items; beginning at the first",
			    value);
	return 0;
}

static enum status choose_and_print(struct client *client, const char *const *labels, int count)
{
	const struct options *options = &client->options;

	if (!count)
		return complain(
			WRONG_USAGE,
			"the menu has no items; give them as arguments, or as lines of input");
	int chosen = find_start(options->value, labels, count);
	enum status status =
		choose(client, json_string(options->params, "title"), labels, count, &chosen);

	if (status == DONE && !printed_as_json(client))
		puts(labels[chosen]);
	return status;
}

/* Turns lines, which may be UTF-16, into items that end with NUL. */
static void convert_lines(struct buffer *text)
{
	struct buffer decoded = { 0 };
	struct decoder decoder = { 0 };

	decoder_feed(&decoder, buffer_text(text), text->length, &decoded);
	decoder_feed(&decoder, "", 0, &decoded);
	/* Items of one letter look like a line of UTF-16 without an end. */
	if (strlen(buffer_text(text)) < text->length &&
	    (decoder.encoding == ENCODING_BYTES || !strchr(buffer_text(&decoded), '\n')))
		log_warning("the input has NUL bytes; if they part its items, give --null");
	buffer_clear(text);
	for (const char *byte = skip_byte_order_mark(buffer_text(&decoded)); *byte; byte++)
		buffer_add_byte(text, (char)(strchr("\r\n", *byte) ? '\0' : *byte));
	buffer_free(&decoded);
}

/* Empty items are left out. */
static enum status choose_from_input(struct client *client, struct buffer *text)
{
	struct buffer labels = { 0 };

	if (!(client->options.flags & FLAG_NULL))
		convert_lines(text);
	for (size_t at = 0; at < text->length; at += strlen(text->data + at) + 1)
		if (text->data[at])
			buffer_append(&labels, &(char *){ text->data + at }, sizeof(char *));
	enum status status = choose_and_print(client, (void *)labels.data,
					      (int)(labels.length / sizeof(char *)));

	buffer_free(&labels);
	return status;
}

static void on_input(void *owner)
{
	struct input *input = owner;

	input_read(input);
	if (input->ended || input->text.length > LARGEST_INPUT)
		loop_stop(NULL);
}

enum status run_menu(struct client *client)
{
	/* The chosen line may name a file. */
	struct input input = { .keeps_bytes = true };

	if (client->count)
		return choose_and_print(client, (const char *const *)client->arguments,
					client->count);
	loop_run(&(struct loop){ &client->link, &input, .on_input = on_input,
				 .deadline = client->options.deadline });
	if (input.text.length > LARGEST_INPUT)
		return input_close(&input,
				   complain(WRONG_USAGE, "the input is too long for a menu"));
	if (!input.ended)
		return input_close(&input, DECLINED);
	return input_close(&input, input.error ? DONE : choose_from_input(client, &input.text));
}

static enum status ask_for_number(struct client *client, const char *title)
{
	struct options *options = &client->options;
	struct error error;

	if (!cJSON_IsNumber(json_member(options->params, "min")) ||
	    !cJSON_IsNumber(json_member(options->params, "max")))
		return complain(WRONG_USAGE, "to ask for a number, give both --min and --max");
	if (options->value && !options_set(options, P_VALUE, options->value, &error))
		return complain(WRONG_USAGE, "%s", error.message);
	cJSON *items = cJSON_CreateArray(), *item = new_item(0, title);

	cJSON_AddStringToObject(item, "type", "number");
	for (const cJSON *option = options->params->child; option; option = option->next)
		cJSON_AddItemToObject(item, option->string, cJSON_Duplicate(option, true));
	cJSON_AddItemToArray(items, item);
	enum status status = set_menu(client, title, items);

	return status == DONE ? open_menu(client, 0) : status;
}

enum status run_ask(struct client *client)
{
	static const char *const answers[] = { "Yes", "No" };
	const struct options *options = &client->options;
	bool yes = true;

	if (cJSON_GetArraySize(options->params) > (options->value != NULL) ||
	    options->flags & FLAG_FOLLOW)
		return ask_for_number(client, client->arguments[0]);
	if (options->value && !parse_boolean(options->value, &yes))
		return complain(WRONG_USAGE,
				"--value takes yes or no; for a number, give both --min and --max");
	int chosen = !yes;
	enum status status = choose(client, client->arguments[0], answers, COUNT(answers), &chosen);

	if (status == DONE)
		printed_as_json(client);
	return status == DONE && chosen ? DECLINED : status;
}

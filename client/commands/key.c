#include <poll.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/values.h"
#include "commands/handlers.h"
#include "connection/loop.h"
#include "util/parse.h"
#include "util/suggest.h"

static void ask_for_keys(void *owner)
{
	struct client *client = owner;
	bool done = client->options.take
			    ? try_call(client, "key.take", client->options.params)
			    : try_call_and_delete(client, "subscribe",
						  json_parse("{\"events\":[\"key\"]}"));

	if (!done)
		link_close(&client->link);
}

static void on_disconnect(void *owner)
{
	const struct client *client = owner;

	log_warning("%s", client->link.error.message);
}

static void print_key(void *owner, const char *line, cJSON *message)
{
	const struct options *options = &((struct client *)owner)->options;
	const cJSON *event = json_member(message, "params");
	const char *screen = json_string(options->params, "screen");

	if (!equal(json_string(message, "method"), "key") ||
	    (*screen && !equal(screen, json_string(event, "screen"))))
		return;
	if (options->flags & FLAG_JSON)
		print_json(event);
	else
		puts(json_string(event, "key"));
	if (fflush(stdout) != 0)
		loop_stop(NULL);
}

/* libev calls a pipe readable once it has lost its reader, as in key | head -1. So is a file. */
static void on_output_readable(struct ev_loop *ev, ev_io *watcher, int events)
{
	ev_io_stop(ev, watcher);
	if (poll(&(struct pollfd){ STDOUT_FILENO }, 1, 0) > 0)
		loop_stop(NULL);
}

static void warn_unless_screen_takes_keys(struct client *client)
{
	if (!try_call(client, "screen.get", client->options.params) ||
	    !cJSON_GetArraySize(json_member(client->result, "keys")))
		log_warning("no screen %s takes keys yet; give it some with --keys",
			    json_string(client->options.params, "screen"));
}

static enum status print_keys(struct client *client)
{
	struct loop loop = { &client->link, client, .on_reconnect = ask_for_keys,
			     .on_disconnect = on_disconnect, .on_message = print_key };
	ev_io output;

	if (client->options.take) {
		params_set(client->options.params, P_KEYS, value_of(P_KEYS, client->options.take));
		if (!cJSON_GetArraySize(json_member(client->options.params, "keys")))
			return complain(WRONG_USAGE, "--take needs keys, such as cw,ccw");
	} else if (options_given(&client->options, P_HOLD)) {
		return complain(WRONG_USAGE, "--hold needs the names of keys to press, or --take");
	} else if (options_given(&client->options, P_SCREEN) && link_open(&client->link)) {
		warn_unless_screen_takes_keys(client);
	}
	ask_for_keys(client);
	if (client->link.fd < 0)
		return report(client);
	ev_io_init(&output, on_output_readable, STDOUT_FILENO, EV_READ);
	ev_io_start(main_loop(), &output);
	loop_run(&loop);
	ev_io_stop(main_loop(), &output);
	return DONE;
}

/* Returns when the key is up again. */
static bool press(struct client *client, const char *name)
{
	cJSON *params = params_with("key", name);
	double seconds = json_number(client->options.params, "hold");

	if (seconds != 0)
		cJSON_AddNumberToObject(params, "seconds", seconds);
	if (!try_call_and_delete(client, "key.press", params))
		return false;
	ev_sleep(seconds);
	return true;
}

enum status run_key(struct client *client)
{
	const char *const *names = param_specs[P_KEY].words;

	if (!client->count)
		return print_keys(client);
	if (options_given(&client->options, P_SCREEN) || client->options.take)
		return complain(WRONG_USAGE,
				"--%s picks the keys to print; give no keys to press with it",
				client->options.take ? "take" : "screen");
	for (int i = 0; i < client->count; i++)
		if (parse_word(client->arguments[i], names) < 0)
			return complain(WRONG_USAGE, "there is no key \"%s\"; give %s",
					client->arguments[i], list_words(names).text);
	for (int i = 0; i < client->count; i++)
		if (!press(client, names[parse_word(client->arguments[i], names)]))
			return report(client);
	return wait_for_panel(client);
}

/*
 * Raw messages in, replies out. Not every message has a reply, so the messages at hand are followed
 * by a request of our own, whose reply marks the end of theirs.
 */
#include <stdio.h>

#include "commands/handlers.h"
#include "connection/loop.h"
#include "framer.h"
#include "input/input.h"
#include "reply.h"

#define MARK "lcdctl: end of replies"

struct sender {
	struct client *client;
	struct input input;
	struct framer framer;
	struct buffer pending;
	enum status status; /* of the first failure */
};

static void note_failure(struct sender *sender, enum status status)
{
	if (sender->status == DONE)
		sender->status = status;
}

static void note_reply(struct sender *sender, const cJSON *reply)
{
	const cJSON *error = json_member(reply, "error");

	if (error)
		note_failure(sender,
			     json_number(error, "code") == ERROR_OFFLINE ? OFFLINE : REFUSED);
}

/* Prints a reply. Returns true instead for the reply to our own request, whose id is MARK. */
static bool pass_on(struct sender *sender, const char *line)
{
	cJSON *reply = json_parse(line), *member;
	bool is_mark = equal(json_string(reply, "id"), MARK);

	if (!is_mark) {
		puts(line);
		note_reply(sender, reply);
	}
	if (cJSON_IsArray(reply))
		cJSON_ArrayForEach(member, reply)
			note_reply(sender, member);
	cJSON_Delete(reply);
	return is_mark;
}

/* `answered` tells whether any of the messages has had its effect. */
static bool exchange(struct sender *sender, bool *answered)
{
	struct link *link = &sender->client->link;

	if (!link_send(link, sender->pending.data, sender->pending.length))
		return false;
	for (const char *line; (line = link_receive(link)); *answered = true)
		if (pass_on(sender, line))
			return true;
	return false;
}

static void send_pending(struct sender *sender)
{
	struct link *link = &sender->client->link;
	struct loop loop = { link, .on_reconnect = loop_stop,
			     .deadline = clock_now() + TIMEOUT_SECONDS * SECOND };
	bool answered = false;

	if (!sender->pending.length)
		return;
	buffer_add(&sender->pending, "{\"method\":\"display.get\",\"id\":\"" MARK "\"}\n");
	while (!exchange(sender, &answered)) {
		struct error error = link->error;

		if (!answered)
			loop_run(&loop);
		if (link->fd < 0) {
			note_failure(sender, complain(UNREACHABLE, "%s. Messages were lost",
						      error.message));
			break;
		}
	}
	buffer_clear(&sender->pending);
}

static void handle_event(struct sender *sender, enum framer_event event, const struct error *error)
{
	struct buffer refusal = { 0 };

	if (event == FRAMER_MESSAGE)
		buffer_printf(&sender->pending, "%s\n", sender->framer.message.data);
	if (event != FRAMER_ERROR)
		return;
	send_pending(sender);
	reply_refusal(&refusal, error);
	pass_on(sender, refusal.data);
	buffer_free(&refusal);
}

static void send_input(struct sender *sender)
{
	input_read(&sender->input);
	const char *rest = buffer_text(&sender->input.text),
		   *end = rest + sender->input.text.length;
	struct error error;

	while (rest < end)
		handle_event(sender, framer_feed(&sender->framer, &rest, end, &error), &error);
	buffer_clear(&sender->input.text);
	if (sender->input.ended)
		handle_event(sender, framer_finish(&sender->framer, &error), &error);
	send_pending(sender);
	fflush(stdout);
}

static void on_notification(void *sender, const char *line, cJSON *message)
{
	pass_on(sender, line);
	if (fflush(stdout) != 0)
		loop_stop(NULL);
}

enum status run_send(struct client *client)
{
	struct sender sender = { client };

	if (!link_open(&client->link))
		return report(client);
	while (!sender.input.ended && !ferror(stdout)) {
		loop_run(&(struct loop){ &client->link, &sender, .on_message = on_notification,
					 .on_input = loop_stop });
		if (!ferror(stdout))
			send_input(&sender);
	}
	if (client->link.fd >= 0)
		note_failure(&sender, wait_for_panel(client));
	framer_free(&sender.framer);
	buffer_free(&sender.pending);
	return input_close(&sender.input, sender.status);
}

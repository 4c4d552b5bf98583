/* The lines that go to a client. */
#include <stdio.h>

#include "base/timer.h"
#include "server/lcdproc/model.h"

/*
 * Some clients take whatever one read gives them for one line. So there is this much time between
 * `listen` or `ignore` and any reply, as there is with LCDd, which sends those with its next frame.
 */
#define PAUSE (40 * MILLISECOND)

enum { LINE_SIZE_WITH_ID = LIMIT_LABEL + 512 };

/* Ids come back as the client's own bytes, but cannot break the line. */
static void add_line(struct buffer *out, const char *line)
{
	for (; *line; line++)
		buffer_add_byte(out, (char)((uint8_t)*line < ' ' ? '?' : *line));
	buffer_add_byte(out, '\n');
}

void client_say(struct client *client, const char *format, ...)
{
	struct buffer out = { 0 };
	char line[LINE_SIZE_WITH_ID];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(line, sizeof line, format, arguments);
	va_end(arguments);
	add_line(&out, line);
	connection_reply(&client->connection, out.data, out.length);
	buffer_free(&out);
	client->last_said = clock_now();
}

static void set_timer(struct client *client, int64_t time)
{
	timer_set(display_loop(client->service->display), &client->pause_timer, time);
}

static void send_announcements(struct client *client)
{
	if (!client->announcements.length)
		return;
	connection_reply(&client->connection, client->announcements.data,
			 client->announcements.length);
	buffer_clear(&client->announcements);
	client->last_announced = clock_now();
}

void on_pause_over(struct ev_loop *loop, ev_timer *timer, int events)
{
	struct client *client = CONTAINER_OF(timer, struct client, pause_timer);

	send_announcements(client);
	connection_resume(&client->connection);
}

void client_screen_announce(const struct client_screen *screen, const char *word)
{
	struct client *client = screen->client;

	if (!client->announcements.length && client->connection.state != CONNECTION_PAUSED)
		set_timer(client, client->last_said + PAUSE);
	buffer_printf(&client->announcements, "%s ", word);
	add_line(&client->announcements, screen->id);
}

/* A client that sends its next command has read the last reply. */
bool client_pause_before_command(struct client *client)
{
	send_announcements(client);
	if (clock_now() >= client->last_announced + PAUSE)
		return false;
	client->connection.state = CONNECTION_PAUSED;
	set_timer(client, client->last_announced + PAUSE);
	return true;
}

/* The lines that go to a client. */
#include <stdio.h>

#include "base/timer.h"
#include "lcdproc/model.h"

/*
 * Some clients take whatever one read gives them for one line. LCDd sends `listen` and `ignore`
 * with its next frame, apart from any reply, so here they wait that long for a pause.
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

static void on_announce_timer(struct ev_loop *loop, ev_timer *timer, int events)
{
	struct client *client = CONTAINER_OF(timer, struct client, announce_timer);
	int64_t due = MIN(client->last_said + PAUSE, client->announce_by);

	if (clock_now() < due) {
		timer_set(loop, timer, due);
		return;
	}
	connection_reply(&client->connection, client->announcements.data,
			 client->announcements.length);
	buffer_clear(&client->announcements);
}

void page_announce(const struct page *page, const char *word)
{
	struct client *client = page->client;

	if (!client->announcements.length) {
		client->announce_by = clock_now() + FRAME_TIME;
		ev_init(&client->announce_timer, on_announce_timer);
		timer_set(display_loop(client->service->display), &client->announce_timer, 0);
	}
	buffer_printf(&client->announcements, "%s ", word);
	add_line(&client->announcements, page->id);
}

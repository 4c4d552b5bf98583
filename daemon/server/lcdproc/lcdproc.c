#include "server/lcdproc/lcdproc.h"

#include "base/timer.h"
#include "server/lcdproc/commands.h"
#include "server/lcdproc/translate.h"

static struct client *client_of(struct connection *connection)
{
	return CONTAINER_OF(connection, struct client, connection);
}

static void client_finish(struct connection *connection)
{
	struct client *client = client_of(connection);

	if (client->line.length)
		run_command(client, client->line.data);
	buffer_clear(&client->line);
	client->dropping_line = false;
	connection->message_bytes = 0;
}

static void client_refuse_unfinished(struct connection *connection)
{
	struct client *client = client_of(connection);

	client_say(client, "huh? The line is too long");
	buffer_clear(&client->line);
	client->dropping_line = true;
	connection->message_bytes = 0;
}

static void client_consume(struct connection *connection, const char **bytes, const char *end)
{
	struct client *client = client_of(connection);
	const char *start = *bytes, *stop = start;

	if (client_pause_before_command(client))
		return;
	while (stop < end && *stop != '\n' && *stop != '\r' && *stop != '\0')
		stop++;
	if (!client->dropping_line)
		buffer_append(&client->line, start, (size_t)(stop - start));
	connection->message_bytes = client->line.length;
	if (client->line.length > LIMIT_MESSAGE)
		client_refuse_unfinished(connection);
	if (stop < end)
		client_finish(connection);
	*bytes = stop + (stop < end);
}

static struct connection *client_create(void *service)
{
	struct client *client = must(calloc(1, sizeof *client));

	client->service = service;
	ev_init(&client->pause_timer, on_pause_over);
	LIST_INSERT_HEAD(&client->service->clients, client, link);
	return &client->connection;
}

static void client_destroy(struct connection *connection)
{
	struct client *client = client_of(connection);

	for (struct client_screen *screen = LIST_FIRST(&client->screens), *next; screen;
	     screen = next) {
		next = LIST_NEXT(screen, link);
		client_screen_delete(screen);
	}
	client_delete_menu(client);
	free(client->reservations);
	ev_timer_stop(display_loop(client->service->display), &client->pause_timer);
	LIST_REMOVE(client, link);
	free(client->name);
	buffer_free(&client->announcements);
	buffer_free(&client->line);
	free(client);
}

const struct protocol lcdproc_protocol = {
	.create = client_create,
	.destroy = client_destroy,
	.consume = client_consume,
	.finish = client_finish,
	.refuse_unfinished = client_refuse_unfinished,
	.refusal = "huh? There may be 512 connections at most\n",
};

static void charge_visible_time(struct lcdproc *service, int64_t now)
{
	if (service->visible && service->visible->time_left != NEVER)
		service->visible->time_left -= now - service->accounted;
	service->accounted = now;
}

/* Runs after any change, and whenever the visible screen moves or runs out of time. */
static void on_timer(struct ev_loop *loop, ev_timer *timer, int events)
{
	struct lcdproc *service = CONTAINER_OF(timer, struct lcdproc, timer);
	int64_t now = clock_now(), next = NEVER;
	struct client *client;
	struct client_screen *screen;

	charge_visible_time(service, now);
	if (service->visible && service->visible->time_left <= 0)
		withdraw_screen(service->visible);
	LIST_FOREACH(client, &service->clients, link) {
		LIST_FOREACH(screen, &client->screens, link) {
			if (screen == service->visible &&
			    scene_find(display_scene(service->display), screen->name))
				next = translate_screen(screen, now);
			else if (screen->changed)
				translate_screen(screen, now);
			screen->changed = false;
		}
	}
	if (service->visible && service->visible->time_left != NEVER)
		next = MIN(next, now + service->visible->time_left);
	timer_set(loop, timer, next);
}

static void on_event(struct observer *observer, const struct event *event)
{
	struct lcdproc *service = CONTAINER_OF(observer, struct lcdproc, observer);
	struct client_screen *before = service->visible;
	struct client_screen *screen =
		event->kind == EVENT_SCREEN
			? client_screen_named(service, display_view(service->display)->screen)
			: before;

	if (screen == before)
		return;
	charge_visible_time(service, clock_now());
	service->visible = screen;
	if (before)
		client_screen_announce(before, "ignore");
	/* The user has dismissed it. Its client relies on the timeout, and will never delete it. */
	if (before && before->time_left != NEVER &&
	    !scene_find(display_scene(service->display), before->name))
		client_screen_delete(before);
	if (screen) {
		client_screen_announce(screen, "listen");
		client_screen_changed(screen);
	}
}

void lcdproc_init(struct lcdproc *service, struct display *display, struct control *control)
{
	*service = (struct lcdproc){ display, control, { on_event }, { lcdproc_take_key } };
	control->filter = &service->key_filter;
	ev_init(&service->timer, on_timer);
	display_observe(display, &service->observer);
}

void lcdproc_dismiss_clients(struct lcdproc *service)
{
	struct client *client;

	LIST_FOREACH(client, &service->clients, link)
		connection_drop(&client->connection);
}

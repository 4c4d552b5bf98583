#include "server/lcdproc/model.h"

#include <stdio.h>

#include "util/utf8.h"

/* Each text is held twice, here and in the scene. */
enum { TEXT_BUDGET = 2 * 1024 * 1024, LONGEST_ID = 255 };

bool check_id(const char *id, struct error *error)
{
	return strlen(id) <= LONGEST_ID ||
	       fail(error, ERROR_LIMIT, "An id may have %d bytes at most", LONGEST_ID);
}

struct client_screen *client_screen_find(const struct client *client, const char *id)
{
	struct client_screen *screen;

	LIST_FOREACH(screen, &client->screens, link)
		if (equal(screen->id, id))
			break;
	return screen;
}

struct client_screen *client_screen_named(const struct lcdproc *service, const char *name)
{
	struct client *client;
	struct client_screen *screen;

	LIST_FOREACH(client, &service->clients, link)
		LIST_FOREACH(screen, &client->screens, link)
			if (equal(screen->name, name))
				return screen;
	return NULL;
}

bool client_screen_add(struct client *client, const char *id, struct error *error)
{
	struct lcdproc *service = client->service;
	struct edit edit = display_edit(service->display, ORIGIN_LCDPROC, error);
	char name[LIMIT_NAME + 1];

	snprintf(name, sizeof name, "_lcdproc.%u", service->serials + 1);
	struct screen_change change = screen_change_of(edit.scene, name);

	change.properties.owner = client;
	if (!check_id(id, error))
		return false;
	/* A JSON client can delete these from the scene, so the scene's own limit is not enough. */
	if (service->screen_count >= LIMIT_SCREENS || !edit_set_screen(&edit, &change, NULL))
		return fail(error, ERROR_LIMIT, "There may be %d screens at most", LIMIT_SCREENS);
	struct client_screen *screen = must(malloc(sizeof *screen + strlen(id) + 1));

	*screen = (struct client_screen){ client, .priority = PRIORITY_NORMAL, .time_left = NEVER,
					  .heartbeat = true };
	memcpy(screen->id, id, strlen(id) + 1);
	copy_string(screen->name, sizeof screen->name, name);
	client_screen_set_label(screen, id);
	service->serials++;
	TAILQ_INIT(&screen->widgets);
	LIST_INSERT_HEAD(&client->screens, screen, link);
	service->screen_count++;
	client_screen_changed(screen);
	return true;
}

static bool is_inside(const struct client_widget *widget, const struct client_widget *frame)
{
	while (widget && widget != frame)
		widget = widget->frame;
	return widget == frame;
}

/* From the end, since a frame is older than what is inside it. */
void client_widget_delete(struct client_screen *screen, struct client_widget *widget)
{
	struct lcdproc *service = screen->client->service;
	struct client_widget *before = TAILQ_LAST(&screen->widgets, client_widget_list);

	for (struct client_widget *other; (other = before);) {
		before = other == widget ? NULL : TAILQ_PREV(other, client_widget_list, link);
		if (!is_inside(other, widget))
			continue;
		TAILQ_REMOVE(&screen->widgets, other, link);
		service->widget_count--;
		service->text_bytes -= other->text ? strlen(other->text) : 0;
		free(other->text);
		free(other);
	}
	client_screen_changed(screen);
}

void client_screen_delete(struct client_screen *screen)
{
	struct lcdproc *service = screen->client->service;
	struct error gone_already;
	struct edit edit = display_edit(service->display, ORIGIN_LCDPROC, &gone_already);

	if (service->visible == screen)
		service->visible = NULL;
	edit_delete_screen(&edit, screen->name);
	client_widget_delete(screen, NULL);
	LIST_REMOVE(screen, link);
	service->screen_count--;
	free(screen);
}

void client_screen_set_label(struct client_screen *screen, const char *text)
{
	char *converted = to_utf8(text, LIMIT_NAME, LIMIT_NAME);

	copy_string(screen->label, sizeof screen->label, converted);
	free(converted);
}

void client_screen_changed(struct client_screen *screen)
{
	struct lcdproc *service = screen->client->service;

	screen->changed = true;
	ev_feed_event(display_loop(service->display), &service->timer, EV_TIMER);
}

struct client_widget *client_widget_find(const struct client_screen *screen, const char *id)
{
	struct client_widget *widget;

	TAILQ_FOREACH_REVERSE(widget, &screen->widgets, client_widget_list, link)
		if (equal(widget->id, id))
			break;
	return widget;
}

bool client_widget_add(struct client_screen *screen, const char *id, enum client_widget_type type,
		       struct client_widget *frame, struct error *error)
{
	struct lcdproc *service = screen->client->service;

	if (!check_id(id, error))
		return false;
	if (MAX(service->widget_count, display_scene(service->display)->widget_count) >=
	    LIMIT_WIDGETS)
		return fail(error, ERROR_LIMIT, "There may be %d widgets at most", LIMIT_WIDGETS);
	if (frame && frame->depth + 1 >= LIMIT_NESTING)
		return fail(error, ERROR_LIMIT, "Frames may nest %d deep at most", LIMIT_NESTING);
	struct client_widget *widget = must(malloc(sizeof *widget + strlen(id) + 1));

	*widget =
		(struct client_widget){ type, .frame = frame, .depth = frame ? frame->depth + 1 : 0,
					.serial = ++screen->serials };
	memcpy(widget->id, id, strlen(id) + 1);
	TAILQ_INSERT_TAIL(&screen->widgets, widget, link);
	service->widget_count++;
	return true;
}

char *to_utf8(const char *text, size_t most_characters, size_t most_bytes)
{
	struct buffer converted = { 0 };
	bool is_utf8 = utf8_is_valid(text);
	size_t kept = 0;

	for (; *text && most_characters && converted.length <= most_bytes; most_characters--) {
		utf8_append(&converted, is_utf8 ? utf8_next(&text) : (uint8_t)*text++);
		kept = converted.length <= most_bytes ? converted.length : kept;
	}
	char *head = must(strndup(buffer_text(&converted), kept));

	buffer_free(&converted);
	return head;
}

bool client_widget_set(struct client_screen *screen, struct client_widget *widget,
		       struct placement place, const char *text, struct error *error)
{
	struct lcdproc *service = screen->client->service;
	char *converted = to_utf8(text, SIZE_MAX, SIZE_MAX);
	size_t total =
		service->text_bytes + strlen(converted) - (widget->text ? strlen(widget->text) : 0);

	if (strlen(converted) > LIMIT_TEXT || total > TEXT_BUDGET) {
		free(converted);
		return fail(error, ERROR_LIMIT,
			    "A text may have %d bytes at most, and all together %d", LIMIT_TEXT,
			    TEXT_BUDGET);
	}
	service->text_bytes = total;
	free(widget->text);
	widget->text = converted;
	widget->length = font_measure(&display_scene(service->display)->font, converted);
	widget->place = place;
	client_screen_changed(screen);
	return true;
}

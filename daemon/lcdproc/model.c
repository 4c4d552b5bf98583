#include "lcdproc/model.h"

#include <stdio.h>

#include "util/utf8.h"

/* Each text is held twice, here and in the scene. */
enum { TEXT_BUDGET = 2 * 1024 * 1024, LONGEST_ID = 255 };

bool check_id(const char *id, struct error *error)
{
	return strlen(id) <= LONGEST_ID ||
	       fail(error, ERROR_LIMIT, "An id may have %d bytes at most", LONGEST_ID);
}

struct page *page_find(const struct client *client, const char *id)
{
	struct page *page;

	LIST_FOREACH(page, &client->pages, link)
		if (equal(page->id, id))
			break;
	return page;
}

struct page *page_named(const struct lcdproc *service, const char *name)
{
	struct client *client;
	struct page *page;

	LIST_FOREACH(client, &service->clients, link)
		LIST_FOREACH(page, &client->pages, link)
			if (equal(page->name, name))
				return page;
	return NULL;
}

struct page *page_add(struct client *client, const char *id, struct error *error)
{
	struct lcdproc *service = client->service;
	struct edit edit = display_edit(service->display, ORIGIN_LCDPROC, error);
	char name[LIMIT_NAME + 1];

	snprintf(name, sizeof name, "_lcdproc.%u", service->serials + 1);
	struct screen_change change = screen_change_of(edit.scene, name);

	change.properties.owner = client;
	if (!check_id(id, error))
		return NULL;
	/* A JSON client can delete a page's screen, so the scene's own limit is not enough. */
	if (service->page_count >= LIMIT_SCREENS || !edit_set_screen(&edit, &change, NULL)) {
		error_set(error, ERROR_LIMIT, "There may be %d screens at most", LIMIT_SCREENS);
		return NULL;
	}
	struct page *page = must(malloc(sizeof *page + strlen(id) + 1));

	*page = (struct page){ client, .priority = PRIORITY_NORMAL, .time_left = NEVER,
			       .heartbeat = true };
	memcpy(page->id, id, strlen(id) + 1);
	copy_string(page->name, sizeof page->name, name);
	page_set_label(page, id);
	service->serials++;
	TAILQ_INIT(&page->parts);
	LIST_INSERT_HEAD(&client->pages, page, link);
	service->page_count++;
	page_changed(page);
	return page;
}

static void free_part(struct page *page, struct part *part)
{
	struct lcdproc *service = page->client->service;

	TAILQ_REMOVE(&page->parts, part, link);
	service->part_count--;
	service->text_bytes -= part->text ? strlen(part->text) : 0;
	free(part->text);
	free(part);
}

void page_delete(struct page *page)
{
	struct lcdproc *service = page->client->service;
	struct error gone_already;
	struct edit edit = display_edit(service->display, ORIGIN_LCDPROC, &gone_already);

	if (service->visible == page)
		service->visible = NULL;
	edit_delete_screen(&edit, page->name);
	for (struct part *part = TAILQ_FIRST(&page->parts), *next; part; part = next) {
		next = TAILQ_NEXT(part, link);
		free_part(page, part);
	}
	LIST_REMOVE(page, link);
	service->page_count--;
	free(page);
}

void page_set_label(struct page *page, const char *text)
{
	char *converted = to_utf8(text);
	size_t length = strnlen(converted, LIMIT_NAME);

	while ((converted[length] & 0xc0) == 0x80)
		length--;
	converted[length] = '\0';
	copy_string(page->label, sizeof page->label, converted);
	free(converted);
}

void page_changed(struct page *page)
{
	struct lcdproc *service = page->client->service;

	page->changed = true;
	ev_feed_event(display_loop(service->display), &service->timer, EV_TIMER);
}

struct part *part_find(const struct page *page, const char *id)
{
	struct part *part;

	TAILQ_FOREACH_REVERSE(part, &page->parts, part_list, link)
		if (equal(part->id, id))
			break;
	return part;
}

bool part_add(struct page *page, const char *id, enum part_type type, struct part *frame,
	      struct error *error)
{
	struct lcdproc *service = page->client->service;

	if (!check_id(id, error))
		return false;
	if (MAX(service->part_count, scene_widget_count(display_scene(service->display))) >=
	    LIMIT_WIDGETS)
		return fail(error, ERROR_LIMIT, "There may be %d widgets at most", LIMIT_WIDGETS);
	if (frame && frame->depth + 1 >= LIMIT_NESTING)
		return fail(error, ERROR_LIMIT, "Frames may nest %d deep at most", LIMIT_NESTING);
	struct part *part = must(malloc(sizeof *part + strlen(id) + 1));

	*part = (struct part){ type, .frame = frame, .depth = frame ? frame->depth + 1 : 0,
			       .serial = ++page->serials };
	memcpy(part->id, id, strlen(id) + 1);
	TAILQ_INSERT_TAIL(&page->parts, part, link);
	service->part_count++;
	return true;
}

static bool is_inside(const struct part *part, const struct part *frame)
{
	while (part && part != frame)
		part = part->frame;
	return part;
}

/* From the end, since a frame is older than what is inside it. */
void part_delete(struct page *page, struct part *part)
{
	for (struct part *other = TAILQ_LAST(&page->parts, part_list), *before; other != part;
	     other = before) {
		before = TAILQ_PREV(other, part_list, link);
		if (is_inside(other, part))
			free_part(page, other);
	}
	free_part(page, part);
	page_changed(page);
}

char *to_utf8(const char *text)
{
	struct buffer converted = { 0 };

	if (utf8_is_valid(text))
		return must(strdup(text));
	for (; *text; text++)
		utf8_append(&converted, (uint8_t)*text);
	return converted.data;
}

bool part_set(struct page *page, struct part *part, struct placement place, const char *text,
	      struct error *error)
{
	struct lcdproc *service = page->client->service;
	char *converted = to_utf8(text);
	size_t total =
		service->text_bytes + strlen(converted) - (part->text ? strlen(part->text) : 0);

	if (strlen(converted) > LIMIT_TEXT || total > TEXT_BUDGET) {
		free(converted);
		return fail(error, ERROR_LIMIT,
			    "A text may have %d bytes at most, and all together %d", LIMIT_TEXT,
			    TEXT_BUDGET);
	}
	service->text_bytes = total;
	free(part->text);
	part->text = converted;
	part->length = font_measure(scene_font(display_scene(service->display)), converted);
	part->place = place;
	page_changed(page);
	return true;
}

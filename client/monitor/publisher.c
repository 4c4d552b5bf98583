#include "monitor/publisher.h"

#include "cli/messages.h"
#include "monitor/layout.h"
#include "util/parse.h"

/*
 * A new song scrolls from its start, but a row that changes more often than this keeps moving, or
 * its end would never be seen.
 */
#define STEADY_TEXT (15 * SECOND)

struct published {
	const struct screen *screen;
	cJSON *widgets; /* NULL unless the daemon has the screen */
	bool outdated;	/* to be sent even if none of its values has changed */
	bool dismissed; /* an alert that stays away for as long as its condition holds */
	bool refusal_logged;
	int64_t text_since[MAX_ROWS];
};

static int priority_of(const cJSON *properties)
{
	int priority =
		parse_word(json_string(properties, "priority"), param_specs[P_PRIORITY].words);

	return priority < 0 ? PRIORITY_NORMAL : priority;
}

static struct published *find(const struct publisher *publisher, const char *name)
{
	for (size_t i = 0; name && i < publisher->config->screen_count; i++)
		if (equal(publisher->screens[i].screen->name, name))
			return &publisher->screens[i];
	return NULL;
}

static void withdraw(struct publisher *publisher, struct published *published)
{
	if (published->widgets)
		requests_add_for(publisher->requests, "screen.delete", "screen",
				 published->screen->name);
	cJSON_Delete(published->widgets);
	published->widgets = NULL;
	published->dismissed = false;
}

void publisher_start(struct publisher *publisher, const struct monitor_config *config,
		     struct requests *requests, struct panel_size size)
{
	*publisher =
		(struct publisher){ config, requests, size,
				    must(calloc(config->screen_count, sizeof(struct published))),
				    .is_first_update = true };
	for (size_t i = 0; i < config->screen_count; i++)
		publisher->screens[i] = (struct published){ &config->screens[i], .outdated = true };
	requests_add(requests, "screen.list", "", NULL);
}

void publisher_stop(struct publisher *publisher)
{
	for (size_t i = 0; publisher->config && i < publisher->config->screen_count; i++)
		withdraw(publisher, &publisher->screens[i]);
	free(publisher->screens);
	*publisher = (struct publisher){ 0 };
}

static bool same_member(const cJSON *a, const cJSON *b, const char *name)
{
	return cJSON_Compare(json_member(a, name), json_member(b, name), true);
}

static bool same_widgets(const cJSON *sent, const cJSON *wanted)
{
	if (!sent)
		return false;
	for (sent = sent->child, wanted = wanted->child; sent && wanted;
	     sent = sent->next, wanted = wanted->next)
		if (!same_member(sent, wanted, "widget") || !same_member(sent, wanted, "type"))
			return false;
	return !sent && !wanted;
}

static void send_screen(struct publisher *publisher, const struct screen *screen,
			const cJSON *widgets)
{
	cJSON *params = cJSON_Duplicate(screen->properties, true);

	cJSON_AddItemToObject(params, "widgets", cJSON_Duplicate(widgets, true));
	requests_add(publisher->requests, "screen.set", screen->name, params);
}

/* Without its type this cannot create a widget, so it fails if someone has deleted the screen. */
static void send_difference(struct publisher *publisher, struct published *published,
			    const cJSON *sent, const cJSON *wanted, int64_t now)
{
	cJSON *params = params_with("screen", published->screen->name);
	int64_t *since = &published->text_since[(int)json_number(wanted, "row") - 1];

	cJSON_AddStringToObject(params, "widget", json_string(wanted, "widget"));
	for (const cJSON *member = wanted->child; member; member = member->next)
		if (!same_member(sent, wanted, member->string))
			cJSON_AddItemToObject(params, member->string,
					      cJSON_Duplicate(member, true));
	if (json_member(params, "text")) {
		cJSON_AddBoolToObject(params, "restart", now - *since >= STEADY_TEXT);
		*since = now;
	}
	requests_add(publisher->requests, "widget.set", published->screen->name, params);
}

static void publish(struct publisher *publisher, struct published *published, int64_t now)
{
	cJSON *widgets = layout_screen(published->screen, publisher->size);

	if (same_widgets(published->widgets, widgets)) {
		const cJSON *sent = published->widgets->child;

		for (const cJSON *wanted = widgets->child; wanted;
		     wanted = wanted->next, sent = sent->next)
			if (!cJSON_Compare(sent, wanted, true))
				send_difference(publisher, published, sent, wanted, now);
	} else {
		send_screen(publisher, published->screen, widgets);
	}
	cJSON_Delete(published->widgets);
	published->widgets = widgets;
}

/* The daemon would begin with the screen that came last. */
static void show_first_screen(struct publisher *publisher)
{
	const struct screen *first = NULL;
	int highest = MAX(publisher->others_priority - 1, PRIORITY_HIDDEN);

	for (size_t i = 0; i < publisher->config->screen_count; i++) {
		const struct published *published = &publisher->screens[i];
		int priority = priority_of(published->screen->properties);

		if (cJSON_GetArraySize(published->widgets) && priority > highest) {
			first = published->screen;
			highest = priority;
		}
	}
	if (first)
		requests_add_for(publisher->requests, "screen.show", "screen", first->name);
}

static bool needs_update(const struct published *published)
{
	return published->outdated || layout_is_outdated(published->screen);
}

bool publisher_has_work(const struct publisher *publisher)
{
	for (size_t i = 0; publisher->config && i < publisher->config->screen_count; i++)
		if (needs_update(&publisher->screens[i]))
			return true;
	return false;
}

void publisher_update(struct publisher *publisher, int64_t now)
{
	const struct monitor_config *config = publisher->config;

	for (size_t i = 0; i < config->screen_count; i++) {
		struct published *published = &publisher->screens[i];

		if (condition_truth(&published->screen->when) != IS_TRUE)
			withdraw(publisher, published);
		else if (needs_update(published) && !published->dismissed)
			publish(publisher, published, now);
		published->outdated = false;
	}
	for (size_t i = 0; i < config->value_count; i++)
		config->values[i]->changed = false;
	if (publisher->is_first_update)
		show_first_screen(publisher);
	publisher->is_first_update = false;
}

/* The screen's ttl has passed, or someone has deleted it. */
static void mark_deleted(struct published *published)
{
	const cJSON *properties = published->screen->properties;

	if (!published->widgets)
		return;
	cJSON_Delete(published->widgets);
	published->widgets = NULL;
	published->outdated = true;
	published->dismissed =
		priority_of(properties) == PRIORITY_ALERT && !json_member(properties, "ttl");
}

static void on_screen_list(struct publisher *publisher, const cJSON *list)
{
	bool listed[LIMIT_SCREENS] = { false };
	const cJSON *entry;

	publisher->others_priority = PRIORITY_HIDDEN;
	cJSON_ArrayForEach(entry, list) {
		const struct published *published = find(publisher, json_string(entry, "screen"));

		if (published)
			listed[published - publisher->screens] = true;
		else
			publisher->others_priority =
				MAX(publisher->others_priority, priority_of(entry));
	}
	for (size_t i = 0; i < publisher->config->screen_count; i++)
		if (!listed[i] && !json_member(publisher->screens[i].screen->properties, "ttl"))
			mark_deleted(&publisher->screens[i]);
}

static void on_refusal(struct publisher *publisher, const cJSON *reply)
{
	struct published *lost = find(publisher, reply_subject(reply, "widget.set"));
	struct published *refused = find(publisher, reply_subject(reply, "screen.set"));

	if (lost)
		mark_deleted(lost);
	if (refused && !refused->refusal_logged) {
		log_notice("lcdd refuses [screen %s]: %s", refused->screen->name,
			   json_string(json_member(reply, "error"), "message"));
		refused->refusal_logged = true;
	}
}

void publisher_receive(struct publisher *publisher, const cJSON *message)
{
	const char *visible = json_string(json_member(message, "params"), "screen");

	if (!publisher->config)
		return;
	if (json_member(message, "error"))
		on_refusal(publisher, message);
	else if (reply_subject(message, "screen.list"))
		on_screen_list(publisher, json_member(json_member(message, "result"), "screens"));
	else if (equal(json_string(message, "method"), "screen") && !find(publisher, visible))
		requests_add(publisher->requests, "screen.list", "", NULL);
}
